// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-rate-table.h"

#include "../../problem/mccr-decibels.h"
#include "../table/mccr-table.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"
#include "mccr-formats.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::mccr
{

namespace
{

/// Receivers need less power than this, in dBm, and more SINR than this, in dB.
constexpr double DIVIDING_LEVEL = -40;
/// No receiver needs more SINR than this, in dB.
constexpr double MOST_USUAL_SINR = 100;
/// No table gives a threshold this finely, in dB.
constexpr double LEAST_USUAL_STEP = 1e-3;
/// Bare rates that are all lower were probably meant in kbit/s or Mbit/s.
constexpr double LEAST_USUAL_RATE = 1e4;

/// What the thresholds are.
struct Thresholds
{
    std::string heading;
    bool isSensitivity;
    bool hasPowerUnit;
    bool hasUnit;
    bool isInWatts{false};
};

/// Whether they are powers. Throws Error where they look so, and nothing says it.
bool
ArePowers(const Thresholds& column,
          double highest,
          const std::string& file,
          std::vector<std::string>& notes)
{
    const std::string what =
        file + ": " + (column.heading.empty() ? "the thresholds" : Quote(column.heading));
    if (highest > DIVIDING_LEVEL)
    {
        if (column.isSensitivity && highest >= 0)
        {
            throw Error(
                Join(what,
                     " goes up to ",
                     highest,
                     ", which is no sensitivity in dBm; if these are SINRs, name the column "
                     "sinr_db, and if they are linear powers, sensitivity_w or sensitivity_mw"));
        }
        if (!column.hasUnit && highest > 0 && highest < LEAST_USUAL_STEP)
        {
            throw Error(Join(what,
                             " goes up to ",
                             highest,
                             ", which looks like a linear power; name the column sensitivity_w or "
                             "sensitivity_mw, or else sinr_db"));
        }
        if (!column.hasUnit && highest > MOST_USUAL_SINR)
        {
            throw Error(
                Join(what,
                     " goes up to ",
                     highest,
                     ", which is no SINR in dB; name the column sinr_linear, or else sinr_db"));
        }
        return column.isSensitivity || column.isInWatts;
    }
    if (column.isSensitivity || column.hasPowerUnit)
    {
        return true;
    }
    const std::string doubt =
        Join(what,
             ": values of ",
             highest,
             " and less look like sensitivities in dBm; if so, name the column sensitivity_dbm");
    if (!boost::icontains(column.heading, "nr"))
    {
        throw Error(doubt + ", and if they are SINRs, sinr_db");
    }
    notes.push_back(doubt);
    return false;
}

} // namespace

RateSheet
ParseRateTable(TextFile file, const RateFile& radio)
{
    const std::string name = file.name;
    RateSheet sheet;
    auto& [steps, notes] = sheet;
    notes.assign(file.note.empty() ? 0 : 1, file.note);
    Table table(std::move(file), GetRateSchema(), notes);
    const char* const key = table.Has("sinr_db") ? "sinr_db" : "sensitivity_dbm";
    table.RelyOn(key);
    Thresholds column{table.GetHeading(key), !table.Has("sinr_db"), false, table.HasUnit(key)};
    // Data sheets leave a mode that does not exist empty, or mark it. Outage has a rate of 0.
    Tally absent;
    bool hasUnit = table.HasUnit("rate_bps");
    while (table.Next())
    {
        if (!table.HasValue(key) || !table.HasValue("rate_bps") || table.GetNumber("rate_bps") == 0)
        {
            absent.Add(table.GetRow());
            continue;
        }
        steps.push_back({table.GetNumber(key), table.GetNumber("rate_bps")});
        column.hasPowerUnit |= table.GetUnit(key).isPower;
        column.isInWatts |= table.GetUnit(key).isPower && table.GetUnit(key).isLinear;
        column.hasUnit |= !ReadNumber(table.GetText(key)).IsNumber();
        hasUnit |= table.GetText("rate_bps").back() == 's';
        if (steps.back().rate < 0 || std::abs(steps.back().sinrDb) > 300)
        {
            table.Fail(Join("rate_bps must not be negative, and ",
                            key,
                            " within -300 and 300 dB; if it is linear, say so in its heading"));
        }
    }
    absent.Note(notes, name, " not used, for want of a rate or a threshold");
    if (steps.empty())
    {
        throw Error(name + ": no row has both a rate and a threshold");
    }
    RateStep most = steps.front();
    for (const auto& [sinrDb, rate] : steps)
    {
        most = {std::max(most.sinrDb, sinrDb), std::max(most.rate, rate)};
    }
    if (!hasUnit && most.rate < LEAST_USUAL_RATE)
    {
        notes.push_back(Join(name,
                             ": the highest rate is read as ",
                             most.rate,
                             " bit/s; for another unit, name the column such as rate_mbps"));
    }
    if (table.Has("sinr_db") && table.Has("sensitivity_dbm"))
    {
        notes.push_back(Join(name,
                             ": ",
                             Quote(column.heading),
                             " is used, and not ",
                             Quote(table.GetHeading("sensitivity_dbm"))));
    }
    if (ArePowers(column, most.sinrDb, name, notes))
    {
        if (!radio.noiseDbm || !std::isfinite(*radio.noiseDbm + ToDb(radio.spreadingGain)))
        {
            throw Error(name + ": it has sensitivities in dBm; give ReadRateSheet the noise and "
                               "the spreading gain");
        }
        for (auto& step : steps)
        {
            step.sinrDb += ToDb(radio.spreadingGain) - *radio.noiseDbm;
        }
        notes.push_back(Join(name,
                             ": the sensitivities under ",
                             Quote(column.heading),
                             " become SINR thresholds over the noise of ",
                             *radio.noiseDbm,
                             " dBm, which must be this receiver's"));
    }
    return sheet;
}

} // namespace ns3::mccr
