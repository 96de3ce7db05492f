#include "model/tow-boxed.h"

G_DEFINE_BOXED_TYPE (TowProblem, tow_boxed_problem, tow_problem_ref, tow_problem_unref)
G_DEFINE_BOXED_TYPE (TowResult, tow_boxed_result, tow_result_ref, tow_result_unref)
