// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-emane-timing.h"

#include "../../problem/mccr-text.h"

#include "ns3/mccr-error.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

/// The fraction by which a whole number may be off after some arithmetic.
constexpr double ROUNDING = 1e-12;

// The defaults of EMANE's PHY, in microseconds.
constexpr double MAX_AIRTIME = 1e6; //!< noisemaxsegmentduration
constexpr double MAX_DELAY = 2e5;   //!< noisemaxmessagepropagation
constexpr double NOISE_BIN = 20;    //!< noisebinsize

/// A frame's length has 16 bits, and includes a header for each packet in it.
constexpr double MAX_SLOT_BYTES = 64000;

/// In EMANE's order of operations, whose rounding can cost a byte.
double
CountSlotBytes(double microseconds, double rate)
{
    return std::floor(microseconds / 1e6 * rate / 8);
}

void
RequireAirtime(double microseconds)
{
    if (microseconds > MAX_AIRTIME)
    {
        throw Error(Join("EMANE sends for at most 1 s in a slot, and this one needs ",
                         FormatExactly(microseconds / 1e6),
                         " s; take a shorter RadioParameters::slot, or higher rates"));
    }
}

void
RequireFewBytes(double microseconds, double rate)
{
    if (const double bytes = CountSlotBytes(microseconds, rate); bytes > MAX_SLOT_BYTES)
    {
        throw Error(Join("at ",
                         FormatQuantity(rate, "bit/s"),
                         " a slot holds ",
                         FormatExactly(bytes),
                         " bytes, and EMANE carries at most ",
                         MAX_SLOT_BYTES,
                         "; take a RadioParameters::slot under ",
                         FormatExactly(std::floor(MAX_SLOT_BYTES * 8e6 / rate) / 1e6)));
    }
}

/// Microseconds across the box around all nodes. A late interferer would disturb the next slot.
double
BoundDelay(const Network& network)
{
    Vector low = network.nodes.empty() ? Vector() : network.nodes.front().position;
    Vector high = low;
    for (const auto& [name, at] : network.nodes)
    {
        low = {std::min(low.x, at.x), std::min(low.y, at.y), std::min(low.z, at.z)};
        high = {std::max(high.x, at.x), std::max(high.y, at.y), std::max(high.z, at.z)};
    }
    return std::ceil(GetFlightTime(low, high) * 1e6);
}

} // namespace

uint64_t
ToEmaneRate(double rate)
{
    const double whole = std::floor(rate * (1 + ROUNDING));
    if (!(whole >= 1 && whole <= 1e18))
    {
        throw Error(Join("EMANE takes rates from 1 to 1e18 bit/s, not ", rate));
    }
    return static_cast<uint64_t>(whole);
}

void
RequireEmaneSlot(const NetworkScenario& scenario)
{
    const RadioParameters& radio = scenario.radio;
    const double microseconds = std::round(radio.slot * 1e6);
    if (std::abs(microseconds / (radio.slot * 1e6) - 1) > ROUNDING)
    {
        throw Error(Join("EMANE's slots are whole microseconds, and ",
                         FormatExactly(radio.slot),
                         " s is not"));
    }
    RequireAirtime(microseconds);
    const auto slowest = std::min_element(radio.rateTable.begin(),
                                          radio.rateTable.end(),
                                          [](auto& a, auto& b) { return a.rate < b.rate; });
    if (slowest != radio.rateTable.end())
    {
        RequireFewBytes(microseconds, slowest->rate);
    }
    if (const double delay = BoundDelay(scenario.network); delay > MAX_DELAY)
    {
        throw Error(Join("a signal takes ",
                         FormatSeconds(delay / 1e6),
                         " to cross the network, and EMANE allows ",
                         FormatSeconds(MAX_DELAY / 1e6)));
    }
}

EmaneSlot
FitEmaneSlot(const NetworkScenario& scenario, const Roster& roster)
{
    double airtime = std::round(scenario.radio.slot * 1e6);
    double fastest = 0;
    for (const auto& own : roster.duties)
    {
        for (const auto& duty : own)
        {
            const auto rate = static_cast<double>(ToEmaneRate(duty.rate));
            const double bytes = std::ceil(duty.rate * scenario.radio.slot / 8 * (1 - ROUNDING));
            const double needed = std::ceil(bytes * 8e6 / rate);
            airtime = std::max(airtime, CountSlotBytes(needed, rate) < bytes ? needed + 1 : needed);
            fastest = std::max(fastest, rate);
        }
    }
    RequireAirtime(airtime);
    RequireFewBytes(airtime, fastest);
    // A frame must end before its slot does. And frames of two slots that touch one bin of the
    // receiver's record of noise would interfere.
    const double duration =
        std::ceil((airtime + BoundDelay(scenario.network) + 1) / NOISE_BIN) * NOISE_BIN;
    return {static_cast<uint64_t>(duration), static_cast<uint64_t>(duration - airtime)};
}

} // namespace ns3::mccr
