// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-frame-plan.h"

#include "../../problem/mccr-text.h"
#include "../../problem/mccr-timeline.h"
#include "../../problem/mccr-whole-slots.h"
#include "../mccr-clock.h"
#include "mccr-bursts.h"
#include "mccr-exchange-plan.h"

#include "ns3/mccr-error.h"

#include <utility>

namespace ns3::mccr
{

namespace
{

/// Half the clock's range, which leaves room for the time at which the schedule starts.
constexpr auto LAST_TICK = static_cast<double>(INT64_MAX / 2);
/// A simulation of this many frames would run for days.
constexpr double MAX_FRAMES = 1e10;

/// The payload of a full frame.
double
GetFullPayload(const Framing& framing)
{
    return 8.0 * (framing.maxFrameBytes - framing.overheadBytes);
}

/// The ticks of one transmission of a burst.
double
GetTicks(const Burst& burst, const Transmission& t, const Framing& framing)
{
    const double frames = framing.framed ? std::ceil(burst.payload / GetFullPayload(framing)) : 0;
    const double scale = (burst.payload + 8 * frames * framing.overheadBytes) / burst.room;
    // Any frame may end here, and each is rounded up to a whole tick.
    return GetAirtimeTicks(t.rate * t.duration * scale, t.rate) + frames;
}

/// Removes the rounding errors of times that are whole slots. Each could cost a tick.
Schedule
SnapToSlots(Schedule schedule, double slot)
{
    for (auto& t : schedule)
    {
        for (double* seconds : {&t.start, &t.duration})
        {
            if (*seconds > slot / 2 && IsWholeSlots(*seconds, slot))
            {
                *seconds = std::round(*seconds / slot) * slot;
            }
        }
    }
    return schedule;
}

/// Cuts a grant off where its last frame ends.
void
Trim(PlannedGrant& grant, const Framing& framing)
{
    Airtime unused = grant.airtime;
    for (double left = grant.bits; left > 0; left -= GetFullPayload(framing))
    {
        unused.TakeBits(std::min(left, GetFullPayload(framing)) + 8.0 * framing.overheadBytes);
    }
    grant.airtime.Shorten(unused.GetTicks());
}

} // namespace

double
GetTick(double seconds, const Framing& framing)
{
    const double ticks = seconds * GetTicksPerSecond();
    return framing.wholeSlot > 0 ? std::round(ticks) : std::floor(ticks);
}

double
GetGrantTicks(double bits, double rate, const Framing& framing)
{
    return GetTicks({{}, bits, bits}, {0, 0, bits / rate, rate}, framing);
}

std::vector<PlannedGrant>
PlanFrames(const Schedule& schedule,
           const std::vector<double>& demands,
           const Framing& framing,
           const std::vector<double>& padded)
{
    if (auto fault = FindMalformed(schedule, demands.size()))
    {
        throw Error(*fault);
    }
    if (framing.exchanges)
    {
        return PlanExchanges(schedule, demands, framing, padded);
    }
    const auto bursts =
        framing.wholeSlot > 0
            ? GetBursts(SnapToSlots(schedule, framing.wholeSlot), demands, framing, padded)
            : GetBursts(schedule, demands, framing, padded);
    Schedule air;
    std::vector<uint32_t> burstOf;
    std::vector<PlannedGrant> grants;
    double frames = 0;
    for (const auto& burst : bursts)
    {
        air.insert(air.end(), burst.air.begin(), burst.air.end());
        burstOf.resize(air.size(), grants.size());
        grants.push_back(
            {burst.air.front().link, 0, {}, burst.payload, GetRadioMode(burst.air.front())});
        frames += burst.payload / GetFullPayload(framing);
    }
    RequirePlayable(frames, GetLength(schedule) * GetTicksPerSecond());
    Timeline(air).Retime<int64_t>([&](uint32_t index, int64_t earliest) {
        const Transmission& t = air[index];
        const double planned = GetTick(t.start, framing);
        const double ticks = GetTicks(bursts[burstOf[index]], t, framing);
        RequirePlayable(0, std::max(planned, static_cast<double>(earliest)) + ticks);
        const int64_t start = std::max(earliest, static_cast<int64_t>(planned));
        // Until its next transmission a burst stays on, among links that it overlaps anyway.
        PlannedGrant& grant = grants[burstOf[index]];
        grant.start = grant.airtime.GetTicks() == 0 ? start : grant.start;
        grant.airtime.Append(start - grant.GetEnd(), 0);
        grant.airtime.Append(static_cast<int64_t>(ticks), t.rate);
        return grant.GetEnd() + framing.guard;
    });
    for (std::size_t i = 0; i < grants.size() && framing.framed; ++i)
    {
        Trim(grants[i], framing);
    }
    std::stable_sort(grants.begin(), grants.end(), [](auto& a, auto& b) {
        return a.start < b.start;
    });
    return grants;
}

void
Lighten(PlannedGrant& grant, double bits, const Framing& framing)
{
    const double fraction = bits / std::exchange(grant.bits, bits);
    if (framing.exchanges)
    {
        return FitAirtime(grant, *framing.exchanges);
    }
    if (framing.framed)
    {
        return Trim(grant, framing);
    }
    const auto ticks = static_cast<double>(grant.airtime.GetTicks());
    grant.airtime.Shorten(static_cast<int64_t>(std::max(0.0, ticks - std::ceil(ticks * fraction))));
}

bool
IsClockFineEnough(const std::vector<PlannedGrant>& grants, double length)
{
    return std::all_of(grants.begin(), grants.end(), [=](const auto& grant) {
        return ToSeconds(grant.GetEnd()) <= length * (1 + 1e-3);
    });
}

void
RequireFineClock(const std::vector<PlannedGrant>& grants, double length)
{
    if (!IsClockFineEnough(grants, length))
    {
        throw Error(Join("ticks of ",
                         FormatSeconds(ToSeconds(1)),
                         " are too coarse for ",
                         grants.size(),
                         " transmissions in ",
                         FormatSeconds(length),
                         "; choose a finer clock with Time::SetResolution"));
    }
}

void
RequirePlayable(double frames, double ticks)
{
    if (frames > MAX_FRAMES)
    {
        throw Error(Join("the schedule has ",
                         frames,
                         " frames, and at most ",
                         MAX_FRAMES,
                         " can be played"));
    }
    if (ticks > LAST_TICK)
    {
        throw Error(Join("the schedule takes ",
                         FormatSeconds(ticks / GetTicksPerSecond()),
                         ", and at its resolution ns-3's clock holds only ",
                         FormatSeconds(LAST_TICK / GetTicksPerSecond())));
    }
}

} // namespace ns3::mccr
