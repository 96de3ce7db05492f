/* A small day with types, tracks, burn and a flight of two refuellings, for scenario_parse().
 *
 * The rows of its chart are N1, N2, S1. V1 takes 19 minutes on one hose, and 10 on N2's two. */
#pragma once

#define TWO_TRACKS                                                                                 \
  "'origin': '06:00', 'settings': {'fuel_unit': 'lb'},"                                            \
  "'types': {'F-18': {'system': 'drogue', 'rate': 2000, 'contact': 2}},"                           \
  "'transit': {'NORTH': {'SOUTH': 6}},"                                                            \
  "'tankers': [{'id': 'N1', 'track': 'NORTH', 'until': 200, 'fuel': 50000, 'burn': 6000},"         \
  "{'id': 'S1', 'track': 'SOUTH', 'until': 120, 'systems': ['boom', 'drogue']},"                   \
  "{'id': 'N2', 'track': 'NORTH', 'until': 110, 'points': {'drogue': 2}}],"                        \
  "'jobs': [{'id': 'V1', 'release': 10, 'due': 60, 'type': 'F-18', 'aircraft': 4, 'fuel': 22000,"  \
  "'track': 'NORTH', 'flight': 'V'},"                                                              \
  "{'id': 'V2', 'release': 80, 'due': 120, 'type': 'F-18', 'aircraft': 2, 'fuel': 12000,"          \
  "'track': 'NORTH', 'flight': 'V'},"                                                              \
  "{'id': 'X', 'release': 115, 'due': 140, 'duration': 11, 'fuel': 6400, 'tankers': ['S1', "       \
  "'N1']}],"                                                                                       \
  "'schedule': [{'job': 'V1', 'tanker': 'N1', 'start': 10}, {'job': 'V2', 'tanker': 'N1', "        \
  "'start': 80}]"

/* Its one tanker leaves six minutes too early for X. */
#define TOO_SHORT_A_STAY                                                                           \
  "'tankers': [{'id': 'S1', 'until': 120}], 'jobs': [{'id': 'V', 'duration': 9}, {'id': 'X',"      \
  "'release': 115, 'duration': 11}], 'schedule': [{'job': 'V', 'tanker': 'S1', 'start': 10}]"
