/* What people call each field. */
#include "config.h"

#include "model/fields/tow-field.h"
#include <glib/gi18n.h>

static const TowFieldInfo jobs[TOW_N_JOB_FIELDS] = {
  [TOW_JOB_FIELD_ID] = { N_ ("Job"), N_ ("The receiver’s call sign"), TOW_COLUMN_BASIC,
                         "jobid callsign receivercallsign receiverid rufzeichen indicatif ~job "
                         "~jobname receiver receivername empfanger ravitaille ~auftrag ~name "
                         "~flight ~task ~mission ~cs receivercs" },
  [TOW_JOB_FIELD_RELEASE] = { N_ ("Ready"), N_ ("When the receiver can start"), TOW_COLUMN_BASIC,
                              "releasetime ~releasedate ready readytime readyat arct rvct "
                              "rendezvous rvtime rztime contactat ~arrival ~arrivaltime ~eta "
                              "~earliest ~earlieststart ~available bereit ~ankunft pret ~arrivee "
                              "~window ~arwindow" },
  [TOW_JOB_FIELD_DURATION] = { N_ ("Duration"), N_ ("Minutes on the tanker"), TOW_COLUMN_BASIC,
                               "processingtime processing proctime refuellingtime refuelingtime "
                               "refueltime servicetime boomtime timeonboom timeontanker "
                               "handlingtime dur dauer duree ~length ~minutes ~mins" },
  [TOW_JOB_FIELD_WEIGHT] = { N_ ("Weight"), N_ ("The cost of each minute late"), TOW_COLUMN_BASIC,
                             "gewicht poids priority prio pri prioritat priorite importance rank" },
  [TOW_JOB_FIELD_DUE] = { N_ ("Due"), N_ ("When it should have finished"), TOW_COLUMN_BASIC,
                          "~duedate duetime dueby dueat fallig termin echeance" },
  [TOW_JOB_FIELD_DEADLINE] = { N_ ("Deadline"), N_ ("When it must have finished"),
                               TOW_COLUMN_OPTIONAL,
                               "harddeadline latestend ~latest nlt ~bingo ~bingotime frist limite "
                               "heurelimite" },
  [TOW_JOB_FIELD_TYPE] = { N_ ("Type"), N_ ("The aircraft type, which decides the setups"),
                           TOW_COLUMN_OPTIONAL,
                           "aircrafttype receivertype actype ~aircraft ~ac ~acft ~mds typ "
                           "numbertype notype" },
  [TOW_JOB_FIELD_SYSTEM] = { N_ ("System"), N_ ("What it needs, such as boom or drogue"),
                             TOW_COLUMN_OPTIONAL,
                             "refuellingsystem refuelingsystem boomdrogue systeme" },
  [TOW_JOB_FIELD_TANKERS] = { N_ ("Allowed"), N_ ("The only tankers that may serve it"),
                              TOW_COLUMN_OPTIONAL,
                              "allowedtankers allowed eligibletankers erlaubtetanker "
                              "ravitailleursautorises" },
  [TOW_JOB_FIELD_FUEL] = { N_ ("Fuel"), N_ ("How much it takes"), TOW_COLUMN_OPTIONAL,
                           "offload onload fuelrequired fuelneeded kraftstoff treibstoff carburant "
                           "requestedoffload offloadrequested totaloffload totalfuel" },
  [TOW_JOB_FIELD_AIRCRAFT] = { N_ ("Aircraft"),
                               N_ ("How many come together; the fuel is for all of them"),
                               TOW_COLUMN_OPTIONAL,
                               "numberofaircraft noofaircraft numaircraft numac noac noofac "
                               "numberofac ~ac ~acft ships flightsize numberofreceivers ~receivers "
                               "~quantity ~qty ~count ~number anzahl nombre" },
  [TOW_JOB_FIELD_TRACK] = { N_ ("Track"), N_ ("Where it asks to be refuelled"), TOW_COLUMN_OPTIONAL,
                            "artrack ~anchor ~towline ~area ~orbit strecke axe" },
  [TOW_JOB_FIELD_FLIGHT] = { N_ ("Flight"),
                             N_ ("The same name for all the refuellings of one crew"),
                             TOW_COLUMN_OPTIONAL, "" },
  [TOW_JOB_FIELD_EMERGENCY] = { N_ ("Emergency"), N_ ("Whether it is served before all others"),
                                TOW_COLUMN_OPTIONAL, "notfall urgence" },
  [TOW_JOB_FIELD_FLOWN_TRACK] = { N_ ("Track flown"),
                                  N_ ("Where it was served, before its tanker moved on"),
                                  TOW_COLUMN_OPTIONAL, "" },
  [TOW_JOB_FIELD_NOTE] = { N_ ("Note"), N_ ("A remark of your own"), TOW_COLUMN_OPTIONAL,
                           "~notes ~remark ~remarks ~comment ~comments ~notiz ~bemerkung "
                           "~remarque" },
  [TOW_JOB_FIELD_DETAILS] = { N_ ("Details"), N_ ("Your own text, which no rule reads"),
                              TOW_COLUMN_OPTIONAL, "" },
  [TOW_JOB_FIELD_TANKER] = { N_ ("Tanker"), N_ ("The tanker of its slot"), TOW_COLUMN_BASIC,
                             "tankerid tankercallsign tankercs assignedtanker ravitailleur "
                             "machine" },
  [TOW_JOB_FIELD_START] = { N_ ("Start"), N_ ("When its slot starts"), TOW_COLUMN_BASIC,
                            "starttime begin beginn debut" },
  [TOW_JOB_FIELD_END] = { N_ ("End"), N_ ("When its slot ends"), TOW_COLUMN_DERIVED,
                          "endtime finish ende fin" },
  [TOW_JOB_FIELD_LATE] = { N_ ("Late by"), N_ ("Minutes past its due time"), TOW_COLUMN_DERIVED },
  [TOW_JOB_FIELD_STATE] = { N_ ("State"), N_ ("Whether it has started, is pinned or breaks a rule"),
                            TOW_COLUMN_DERIVED },
};

static const TowFieldInfo tankers[TOW_N_TANKER_FIELDS] = {
  [TOW_TANKER_FIELD_ID] = { N_ ("Tanker"), N_ ("The tanker’s call sign"), TOW_COLUMN_BASIC,
                            "tanker tankerid tankercallsign callsign ~cs tankercs ~name rufzeichen "
                            "indicatif ravitailleur" },
  [TOW_TANKER_FIELD_SYSTEMS] = { N_ ("Systems"),
                                 N_ ("What it has, such as “boom, drogue”; empty serves any"),
                                 TOW_COLUMN_BASIC, "system boomdrogue systeme systemes" },
  [TOW_TANKER_FIELD_FROM] = { N_ ("From"), N_ ("When it comes on station"), TOW_COLUMN_BASIC,
                              "onstation onstationfrom onstationtime stationtime ontrack ~on "
                              "~start ~starttime ~available availablefrom von beginn debut" },
  [TOW_TANKER_FIELD_UNTIL] = { N_ ("Until"), N_ ("When it leaves station"), TOW_COLUMN_BASIC,
                               "offstation onstationuntil offtrack ~off ~end ~endtime ~to "
                               "availableuntil bis ende fin" },
  [TOW_TANKER_FIELD_FUEL] = { N_ ("Fuel"), N_ ("How much it can give away; empty for no limit"),
                              TOW_COLUMN_BASIC,
                              "offload availableoffload offloadavailable fuelavailable "
                              "availablefuel maxoffload offloadcapacity fueltogive giveaway give "
                              "kraftstoff carburant" },
  [TOW_TANKER_FIELD_OUTAGES] = { N_ ("Outages"),
                                 N_ ("When it is out of service, such as “14:00–14:30; 16:00–”"),
                                 TOW_COLUMN_BASIC, "outage unavailable outofservice" },
  [TOW_TANKER_FIELD_RATES] = { N_ ("Rates"),
                               N_ ("Fuel a minute at one point, such as “boom 6000; drogue 2700”"),
                               TOW_COLUMN_OPTIONAL,
                               "rate flowrate flowrates offloadrate transferrate" },
  [TOW_TANKER_FIELD_POINTS] = { N_ ("Points"),
                                N_ ("How many aircraft it serves at once, such as “drogue 2”"),
                                TOW_COLUMN_OPTIONAL, "hoses" },
  [TOW_TANKER_FIELD_BURN] = { N_ ("Burn"), N_ ("The fuel that it uses itself in an hour"),
                              TOW_COLUMN_OPTIONAL,
                              "burnrate fuelburn fuelflow consumption verbrauch" },
  [TOW_TANKER_FIELD_TRACK] = { N_ ("Track"), N_ ("Where it flies"), TOW_COLUMN_OPTIONAL,
                               "artrack ~anchor ~towline ~area ~orbit strecke axe" },
  [TOW_TANKER_FIELD_STANDBY] = { N_ ("Standby"),
                                 N_ ("Whether it is only on offer, and does not fly"),
                                 TOW_COLUMN_OPTIONAL, "onstandby bereitschaft enalerte" },
  [TOW_TANKER_FIELD_DETAILS] = { N_ ("Details"), N_ ("Your own text, which no rule reads"),
                                 TOW_COLUMN_OPTIONAL, "" },
  [TOW_TANKER_FIELD_FUEL_LEFT] = { N_ ("Fuel left"), N_ ("What remains at the end of its last job"),
                                   TOW_COLUMN_DERIVED },
};

static const TowFieldInfo types[TOW_N_TYPE_FIELDS] = {
  [TOW_TYPE_FIELD_ID] = { N_ ("Type"), N_ ("The type of receiver"), TOW_COLUMN_BASIC,
                          "type receivertype aircrafttype actype aircraft mds receiver name typ" },
  [TOW_TYPE_FIELD_SYSTEM] = { N_ ("System"), N_ ("What it needs, such as boom or drogue"),
                              TOW_COLUMN_BASIC,
                              "boomdrogue refuellingsystem refuelingsystem systeme" },
  [TOW_TYPE_FIELD_RATE] = { N_ ("Rate"), N_ ("Fuel a minute that one aircraft accepts"),
                            TOW_COLUMN_BASIC, "flowrate onloadrate transferrate maxrate debit" },
  [TOW_TYPE_FIELD_CONTACT] = { N_ ("Contact"), N_ ("Minutes for one aircraft to join and leave"),
                               TOW_COLUMN_BASIC, "contacttime hookup kontakt" },
};

const TowFieldInfo *
tow_type_field_info (TowTypeField field)
{
  return &types[field];
}

const TowFieldInfo *
tow_job_field_info (TowJobField field)
{
  return &jobs[field < TOW_N_JOB_FIELDS ? field : TOW_JOB_FIELD_DETAILS];
}

const TowFieldInfo *
tow_tanker_field_info (TowTankerField field)
{
  return &tankers[field < TOW_N_TANKER_FIELDS ? field : TOW_TANKER_FIELD_DETAILS];
}

const char *
tow_field_get_title (int field, gboolean of_tankers)
{
  return tow_detail_field_get_title (field) ?: _ ((of_tankers ? tankers : jobs)[field].title);
}
