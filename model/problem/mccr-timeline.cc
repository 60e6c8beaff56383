// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-timeline.h"

#include "mccr-text.h"

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace ns3::mccr
{

std::optional<std::string>
FindMalformed(const Schedule& schedule, std::size_t linkCount)
{
    for (std::size_t i = 0; i < schedule.size(); ++i)
    {
        const Transmission& t = schedule[i];
        if (t.link >= linkCount)
        {
            return Join("transmission ",
                        i,
                        " is on link ",
                        t.link,
                        ", but there are only ",
                        linkCount,
                        " links");
        }
        if (!(t.start >= 0 && t.duration >= 0 && t.rate >= 0) ||
            !std::isfinite(t.start + t.duration + t.rate))
        {
            return Join("link ",
                        t.link,
                        " at ",
                        t.start,
                        " s: start, duration (",
                        t.duration,
                        ") and rate (",
                        t.rate,
                        ") must be finite and not negative");
        }
    }
    return std::nullopt;
}

Timeline::Timeline(const Schedule& schedule)
{
    using Event = std::pair<double, uint32_t>;
    auto earlier = [](const Event& a, const Event& b) { return a.first < b.first; };
    const double slack = TIME_SLACK * GetLength(schedule);

    std::vector<Event> starts;
    starts.reserve(schedule.size());
    for (uint32_t i = 0; i < schedule.size(); ++i)
    {
        const Transmission& t = schedule[i];
        if (t.start + t.duration - slack > t.start + slack)
        {
            starts.emplace_back(t.start + slack, i);
        }
    }
    if (!std::is_sorted(starts.begin(), starts.end(), earlier))
    {
        boost::sort::pdqsort_branchless(starts.begin(), starts.end(), earlier);
    }
    std::vector<Event> ends;
    ends.reserve(starts.size());
    spans.reserve(starts.size());
    for (const auto& [start, i] : starts)
    {
        ends.emplace_back(schedule[i].start + schedule[i].duration - slack, spans.size());
        spans.push_back({i, 0, 0});
    }
    boost::sort::pdqsort_branchless(ends.begin(), ends.end(), earlier);

    std::size_t started = 0;
    for (const auto& [end, span] : ends)
    {
        const std::size_t before = started;
        for (; started < starts.size() && starts[started].first < end; ++started)
        {
            spans[started].first = epochs;
        }
        epochs += started > before ? 1 : 0;
        spans[span].last = epochs;
    }
}

double
GetLengthOr(const Schedule& schedule, double stated)
{
    return schedule.empty() ? stated : GetLength(schedule);
}

std::vector<double>
GetStarts(const Schedule& schedule)
{
    const double slack = TIME_SLACK * GetLength(schedule);
    std::vector<double> starts;
    for (const auto& t : schedule)
    {
        if (starts.empty() || t.start > starts.back() + slack)
        {
            starts.push_back(t.start);
        }
    }
    return starts;
}

std::vector<Block>
CutIntoBlocks(const Schedule& schedule, std::size_t mostPieces)
{
    const double slack = TIME_SLACK * GetLength(schedule);
    auto starts = GetStarts(schedule);
    std::vector<Block> blocks(starts.size());
    starts.push_back(INFINITY);
    std::size_t pieces = 0;
    for (const auto& t : schedule)
    {
        auto block = static_cast<std::size_t>(
            std::upper_bound(starts.begin(), starts.end(), t.start) - starts.begin() - 1);
        for (double left = t.duration; left > slack; ++block, ++pieces)
        {
            const double duration = std::min(left, starts[block + 1] - starts[block]);
            blocks[block].push_back({t.link, 0, duration, t.rate, t.level, t.channel});
            left -= duration;
        }
        if (pieces > mostPieces)
        {
            return {};
        }
    }
    return blocks;
}

Schedule
Concatenate(const std::vector<Block>& blocks, std::size_t links)
{
    Schedule schedule;
    std::vector<std::size_t> latest(links, SIZE_MAX);
    std::vector<double> ends(links, -1);
    double now = 0;
    for (const auto& block : blocks)
    {
        for (const auto& t : block)
        {
            if (ends[t.link] != now || schedule[latest[t.link]].rate != t.rate ||
                !IsTunedAlike(schedule[latest[t.link]], t))
            {
                latest[t.link] = schedule.size();
                schedule.push_back({t.link, now, 0, t.rate, t.level, t.channel});
            }
            schedule[latest[t.link]].duration += t.duration;
            ends[t.link] = now + t.duration;
        }
        now += GetLength(block);
    }
    return schedule;
}

std::vector<Group>
SampleGroups(const Schedule& schedule, std::size_t count)
{
    const Timeline timeline(schedule);
    const uint64_t epochs = timeline.epochs;
    const uint64_t samples = std::min<uint64_t>(count, epochs);
    // Sample s is the epoch floor(s * epochs / samples).
    auto firstSampleFrom = [&](uint64_t epoch) { return (epoch * samples + epochs - 1) / epochs; };

    std::vector<Group> groups(samples);
    for (const auto& span : timeline.spans)
    {
        for (auto s = firstSampleFrom(span.first); s < firstSampleFrom(span.last); ++s)
        {
            groups[s].push_back(GetMode(schedule[span.transmission]));
        }
    }
    return groups;
}

} // namespace ns3::mccr
