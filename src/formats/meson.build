core_sources += files(
  'tow-file-parse.c',
  'tow-file-serialize.c',
  'tow-file.c',
  'tow-json-span.c',
  'tow-json-writer.c',
  'tow-reader-records.c',
  'tow-reader.c',
  'tow-text.c',
)
