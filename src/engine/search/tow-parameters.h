/* The chances by which the search chooses its next step. One set serves all scenarios; they were
 * tuned with the programs in tests/bench. */
#pragma once

typedef struct
{
  /* A perturbation: where it begins. */
  double at_violation; /* at a broken rule, if there is one */
  double at_unserved;  /* at an unserved job, if there is one */
  /* What it does, tried in this order; otherwise it makes a few random moves. */
  double restore;     /* where old slots are held */
  double repartition; /* where they are not; scaled by how often that has helped */
  double ruin;

  /* Random moves. */
  double far_position; /* anywhere that the job could go, and not only close by */
  double swap_tails;   /* between two rows; otherwise blocks */
  double swap_jobs;    /* within a row; otherwise a block changes places */
  double heed_price;   /* a job that could hold its old slot does so if that pays */

  /* Ruin and recreate. */
  double far_string;     /* fuel, and jobs that wait long, tie distant times together */
  double blink;          /* a place is overlooked (Christiaens and Vanden Berghe 2020) */
  double blink_unserved; /* the same for the unserved job that it is all for */
  double other_price;    /* jobs go back at a random price for a move, and without a limit */
  double negative_price; /* and that price rewards moving */

  /* Restarts of the search for the least tardiness. */
  double skip_crossover; /* from the best solution, and not from a child of the elite */
  double scramble;       /* the best solution is perturbed many times first */

  /* Episodes. */
  double penalised;       /* deadlines and fuel may be broken on the way, at a penalty */
  double detour;          /* a window is first searched at another price of a move */
  double cheaper_detour;  /* and that price is lower */
  double serve_all;       /* one that is to serve more takes all unserved jobs, and not one */
  double strict_attempt;  /* and it runs hot, at a penalty that drowns the tardiness */
  double below_service;   /* the limit on moves is too low to serve the most */
  double neighbour_start; /* it starts from a point of the front beside the one at the limit */
  double priced_start;    /* it begins at a price, which frees moves that were spent on little */
} TowParameters;

static const TowParameters tow_parameters = {
  .at_violation = 0.6,
  .at_unserved = 0.15,
  .restore = 0.15,
  .repartition = 0.4,
  .ruin = 0.5,
  .far_position = 0.5,
  .swap_tails = 0.2,
  .swap_jobs = 0.5,
  .heed_price = 0.5,
  .far_string = 0.15,
  .blink = 0.05,
  .blink_unserved = 0.1,
  .other_price = 0.5,
  .negative_price = 0.3,
  .skip_crossover = 0.1,
  .scramble = 0.5,
  .penalised = 0.35,
  .detour = 0.3,
  .cheaper_detour = 0.5,
  .serve_all = 0.5,
  .strict_attempt = 0.3,
  .below_service = 0.15,
  .neighbour_start = 0.5,
  .priced_start = 0.4,
};
