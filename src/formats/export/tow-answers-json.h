/* The fleet, the losses and a rehearsal as JSON, for programs. Each is written as members of the
 * open object. */
#pragma once

#include "engine/fleet/tow-fleet.h"
#include "engine/study/tow-losses.h"
#include "engine/study/tow-rehearsal.h"
#include "formats/json/tow-json-writer.h"

void tow_json_put_fleet (TowJsonWriter *out, const TowFleet *fleet);
/* TowLosses. */
void tow_json_put_losses (TowJsonWriter *out, const GArray *losses);
void tow_json_put_rehearsal (TowJsonWriter *out, const TowRehearsal *rehearsal);
