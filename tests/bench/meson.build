executable('bench-dispatch', 'bench-dispatch.c', dependencies: engine_support)
executable('bench-files', 'bench-files.c', dependencies: core)
if get_option('window')
  executable('bench-window', 'bench-window.c', dependencies: [app, test_support])
endif
executable('bench-public', 'bench-public.c', 'public-sets.c', dependencies: engine_support)
executable('bench-fronts', 'bench-fronts.c', dependencies: engine_support)
executable('bench-generated', 'bench-generated.c', dependencies: engine_support)
executable('bench-study', 'bench-study.c', dependencies: engine_support)
