/* What the heuristic search is tuned by. One set serves all scenarios, and tests/bench shows what
 * a change does. Work is counted in moves weighed, with all else converted to match. */
#pragma once

/* A random choice is even, or has one of these two chances. */
#define TOW_SELDOM 0.15
#define TOW_SOMETIMES 0.35

/* For one job, a descent looks at so many other rows, at so many nodes on either side in its own
 * row, and at so many in the others together. */
#define TOW_OTHER_ROWS 8
#define TOW_OWN_NODES 100
#define TOW_OTHER_NODES 24
/* The longest block that it moves, unless setups speak for a longer one. */
#define TOW_BLOCK 2
/* A move within a row is only tried if its setups grow by at most this share of the mean setup. */
#define TOW_SETUP_ALLOWANCE 0.25
/* A change seldom brings more jobs than this back to their old slots, so only segments up to this
 * length are tried both holding and early. */
#define TOW_LIKELY_RETURNS 3

/* A shuffle makes at most so many changes, mostly within so many nodes of where it begins. */
#define TOW_SHUFFLE_SIZE 6
#define TOW_NEAR_NODES 3
/* A ruin takes out at most so many jobs, and each overlooks a place with this chance when it is put
 * back. */
#define TOW_RUIN_SIZE 12
#define TOW_BLINK 0.05

/* The tie-break, as a share of the mean weight, is too little to outweigh any cost that matters. */
#define TOW_TIE_BREAK 1e-5
/* Penalties are multiples of the usual cost of a delay. At the strict one tardiness hardly counts,
 * which frees the search to regroup whole stretches. */
#define TOW_PENALTY 4
#define TOW_STRICT_PENALTY 1000
/* After so many iterations that leave a rule broken, its penalty grows by this factor. */
#define TOW_PENALTY_PATIENCE 8
#define TOW_PENALTY_GROWTH 1.3

/* A temperature is the loss that is accepted on average, as a share of the usual loss of a
 * perturbation. An episode begins at up to eight times the least, and cools to the last. */
#define TOW_LEAST_TEMPERATURE 0.07
#define TOW_LAST_TEMPERATURE 0.02
/* With more jobs than this, looking at them all is too dear to do often. With fewer, it is done for
 * a solution that comes within this share of the usual loss of the best. */
#define TOW_MOST_TO_SWEEP 200
#define TOW_SWEEP_MARGIN 0.1

/* The work of an episode for each job in focus; and of the first restart, for each pair of jobs. */
#define TOW_EPISODE_WORK 3000
#define TOW_RESTART_WORK 500
/* A packing's work for each job, and its first and last temperature as shares of the penalty for
 * one usual job too many. */
#define TOW_PACKING_WORK 10000
#define TOW_PACKING_HEAT 0.05
#define TOW_PACKING_COLD 0.005
/* A window has from this many jobs to eight times as many. */
#define TOW_SMALLEST_WINDOW 12
/* The work of all workers together between two meetings. */
#define TOW_ROUND_WORK 6e6
