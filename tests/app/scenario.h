/* The scenario of most window tests. At 20, S has started; D needs the drogue, which only T2 has.
 */
#pragma once

#define DESK_TANKERS "'now': 20, 'tankers': [{'id': 'T1', 'systems': ['boom']}, {'id': 'T2'}],"
#define DESK_JOBS                                                                                  \
  "'jobs': [{'id': 'S', 'duration': 15, 'release': 10, 'due': 200},"                               \
  "{'id': 'A', 'duration': 10, 'release': 27.5, 'due': 60},"                                       \
  "{'id': 'B', 'duration': 10, 'release': 30, 'due': 200},"                                        \
  "{'id': 'D', 'duration': 20, 'system': 'drogue', 'due': 200}"
#define DESK_SCHEDULE                                                                              \
  "], 'schedule': [{'job': 'S', 'tanker': 'T1', 'start': 10},"                                     \
  "{'job': 'A', 'tanker': 'T1', 'start': 40}, {'job': 'B', 'tanker': 'T1', 'start': 70},"          \
  "{'job': 'D', 'tanker': 'T2', 'start': 90}]"

#define DESK DESK_TANKERS DESK_JOBS DESK_SCHEDULE
/* With a job U that has no slot. */
#define DESK_UNSERVED                                                                              \
  DESK_TANKERS DESK_JOBS ", {'id': 'U', 'duration': 10, 'release': 30}" DESK_SCHEDULE
#define DESK_AS_OPENED "S:T1@10 A:T1@40 B:T1@70 D:T2@90"
