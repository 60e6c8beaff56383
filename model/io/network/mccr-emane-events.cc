// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-emane-events.h"

#include "../table/mccr-records.h"
#include "../text/mccr-number.h"
#include "../text/mccr-tally.h"
#include "mccr-gain-unit.h"
#include "mccr-sample-choice.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string.hpp>
#include <cmath>

namespace ns3::mccr
{

namespace
{

/// The last word on one direction of one pair.
struct Loss
{
    double time;
    double db;
    std::size_t line;
};

/// The number of "nem:7".
std::optional<uint32_t>
ParseNem(const std::string& word)
{
    const auto id = boost::istarts_with(word, "nem:") ? ParseNumber(word.substr(4)) : std::nullopt;
    return id && *id >= 0 && *id <= UINT16_MAX && *id == std::floor(*id)
               ? std::optional<uint32_t>(*id)
               : std::nullopt;
}

bool
IsEventLog(const TextFile& file)
{
    Records records(file, BLANKS);
    while (records.Next() && records.isComment)
    {
    }
    const auto& words = records.cells;
    return words.size() >= 3 && (ParseNumber(words[0]) || boost::iequals(words[0], "-inf")) &&
           boost::istarts_with(words[1], "nem:") && !boost::istarts_with(words[2], "nem:");
}

/// Calls visit(records, time) for each path loss event, and returns the number of the others.
template <typename Visit>
std::size_t
ForEachEvent(const TextFile& file, Visit visit)
{
    std::size_t others = 0;
    for (Records records(file, BLANKS); records.Next();)
    {
        const auto& words = records.cells;
        if (records.isComment)
        {
            continue;
        }
        const auto time = boost::iequals(words[0], "-inf") ? -INFINITY : ParseNumber(words[0]);
        if (!time || words.size() < 3)
        {
            throw Error(Join(file.name,
                             ":",
                             records.line,
                             ": an event must start with a time, a NEM and its kind"));
        }
        if (boost::iequals(words[2], "pathloss"))
        {
            visit(records, *time);
        }
        else
        {
            ++others;
        }
    }
    return others;
}

/// Calls add(sender, receiver, loss) for both directions of each entry such as "nem:2,65[,70]".
template <typename Add>
void
ReadLosses(const TextFile& file, const Records& event, Add add)
{
    const auto sender = ParseNem(event.cells[1]);
    for (std::size_t i = 3; i < std::max<std::size_t>(4, event.cells.size()); ++i)
    {
        const std::string entry = i < event.cells.size() ? event.cells[i] : "";
        std::vector<std::string> parts;
        boost::split(parts, entry, boost::is_any_of(","));
        const auto receiver = ParseNem(parts[0]);
        const auto there = parts.size() > 1 ? ParseNumber(parts[1]) : std::nullopt;
        const auto back = parts.size() == 3 ? ParseNumber(parts[2]) : there;
        if (!sender || !receiver || !there || !back || parts.size() > 3)
        {
            throw Error(Join(file.name,
                             ":",
                             event.line,
                             ": ",
                             sender ? Quote(entry) + " is not nem:ID,LOSS[,REVERSE]"
                                    : Quote(event.cells[1]) + " is not nem:ID"));
        }
        if (*sender != *receiver)
        {
            add(*sender, *receiver, *there);
            add(*receiver, *sender, *back);
        }
    }
}

} // namespace

bool
ReadEmaneEvents(const TextFile& file,
                const NetworkFiles& options,
                GainSamples& samples,
                std::vector<std::string>& notes)
{
    if (!IsEventLog(file))
    {
        return false;
    }
    RequireNoChoice(options, file.name, false, true);
    double first = INFINITY;
    const std::size_t others =
        ForEachEvent(file, [&](auto&, double time) { first = std::min(first, time); });
    const auto moment =
        options.gainTime.empty() ? std::max(0.0, first) : ParseNumber(options.gainTime);
    if (!moment)
    {
        throw Error(file.name + ": NetworkFiles::gainTime must be a number of seconds, not " +
                    Quote(options.gainTime));
    }
    if (std::isinf(first) ? first > 0 : first > *moment)
    {
        throw Error(file.name + (std::isinf(first)
                                     ? ": the event log has no pathloss events"
                                     : Join(": the first pathloss event is at ", first, " s")));
    }
    std::map<std::pair<uint32_t, uint32_t>, Loss> losses;
    std::size_t later = 0;
    ForEachEvent(file, [&](const Records& event, double time) {
        later += time > *moment ? 1 : 0;
        ReadLosses(file, event, [&](uint32_t sender, uint32_t receiver, double db) {
            const Loss loss{time, db, event.line};
            if (time <= *moment)
            {
                Loss& last = losses.try_emplace({sender, receiver}, loss).first->second;
                last = time >= last.time ? loss : last;
            }
        });
    });
    UnitCheck check;
    for (const auto& entry : losses)
    {
        check.Add(entry.second.db);
    }
    check.Choose(PathValue::LOSS, true, file.name + ": pathloss", notes);
    for (const auto& entry : losses)
    {
        samples.Add(std::to_string(entry.first.first),
                    std::to_string(entry.first.second),
                    -entry.second.db,
                    [&] { return Join(file.name, ":", entry.second.line); });
    }
    NoteCount(
        notes,
        file.name,
        later,
        Join("events after ", *moment, " s not used; NetworkFiles::gainTime picks another moment"));
    NoteCount(notes, file.name, others, "events other than pathloss not used");
    return true;
}

} // namespace ns3::mccr
