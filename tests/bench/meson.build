executable('bench-dispatch', 'bench-dispatch.c', dependencies: engine_support)
if get_option('window')
  executable('bench-window', 'bench-window.c', dependencies: app)
endif
