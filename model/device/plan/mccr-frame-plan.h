// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FRAME_PLAN_H
#define MCCR_FRAME_PLAN_H

#include "../frame/mccr-airtime.h"
#include "../phy/mccr-radio-mode.h"
#include "mccr-exchange-table.h"

#include "ns3/mccr-schedule.h"

namespace ns3::mccr
{

/// Bytes of the framed MAC's header (two addresses and a type) and checksum.
constexpr uint32_t FRAME_OVERHEAD = 18;

/// What a MAC adds to a fluid schedule. Times are ticks of the simulator's clock.
struct Framing
{
    bool framed{false};
    bool mixesRates{false}; //!< Whether one frame may span a change of rate
    uint32_t maxFrameBytes{0};
    uint32_t overheadBytes{FRAME_OVERHEAD}; //!< Of each frame, if framed
    int64_t guard{0};
    double wholeSlot{0}; //!< Seconds, if the schedule is in whole slots
    double grain{0};     //!< If not framed: a grant carries a multiple of these bits, a power of 2
    /// Of radios whose links must all send in step; null for an MccrMac. Their rates allow for
    /// headers.
    std::shared_ptr<const ExchangeTable> exchanges;
};

/// The frames of a grant of radios that send in step, one in each exchange.
struct FrameTrain
{
    uint32_t mcs{0};
    uint32_t payloadBytes{0}; //!< Of each frame but the last, which may have fewer
    int64_t frameTicks{0};    //!< Of a frame with so many
    double period{0};         //!< The ticks from one frame to the next
};

/// One or more transmissions as a MAC can play them.
struct PlannedGrant
{
    /// Without the guard.
    int64_t GetEnd() const
    {
        return start + airtime.GetTicks();
    }

    uint32_t link;
    int64_t start;
    Airtime airtime;
    double bits; //!< Of payload
    RadioMode mode;
    FrameTrain train{}; //!< Only with Framing::exchanges
};

/// The tick of an instant of a schedule: the nearest for the boundary of a whole slot.
double GetTick(double seconds, const Framing& framing);

/// Enough ticks for a MAC to send a payload at a rate, without the guard.
double GetGrantTicks(double bits, double rate, const Framing& framing);

/**
 * Turns a schedule into grants of whole ticks and, if framed, of whole bytes with headers and
 * guards. Grants move later as needed, so none overlaps another that it did not overlap before.
 * A link gets its demand if the schedule carries it, and otherwise what the schedule carries.
 *
 * @param padded unless empty, what each link gets in place of its demand; its grants grow to fit
 * @return the grants, by start
 * @throws Error if a transmission is malformed or the clock cannot count that far
 */
std::vector<PlannedGrant> PlanFrames(const Schedule& schedule,
                                     const std::vector<double>& demands,
                                     const Framing& framing,
                                     const std::vector<double>& padded = {});

/// Lowers a grant's payload, and cuts the grant off where its last frame then ends.
void Lighten(PlannedGrant& grant, double bits, const Framing& framing);

/// Whether whole ticks leave the ideal MAC within 0.1% of a schedule's length.
bool IsClockFineEnough(const std::vector<PlannedGrant>& grants, double length);

/// Throws Error if they do not.
void RequireFineClock(const std::vector<PlannedGrant>& grants, double length);

/// Throws Error if a simulation would run for days, or beyond the range of the clock.
void RequirePlayable(double frames, double ticks);

} // namespace ns3::mccr

#endif // MCCR_FRAME_PLAN_H
