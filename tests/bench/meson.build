executable('bench-dispatch', 'bench-dispatch.c', dependencies: engine_support)
