// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_BATCH_PLAN_H
#define MCCR_BATCH_PLAN_H

#include "../model/adapter/mccr-route-queues.h"
#include "../model/device/plan/mccr-frame-plan.h"
#include "../model/problem/mccr-relay-queues.h"

#include "ns3/mccr-flows.h"

namespace ns3::mccr
{

/// With so many, filling the pipeline takes 1% of the length.
constexpr uint32_t BATCHES_PER_LAG = 100;

/// A schedule for the hops of some routes, and the MAC that is to play it. All must outlive the
/// plans made of it.
struct BatchTask
{
    const std::vector<Link>& flows;
    const RoutePlan& routing;
    const Schedule& schedule;
    Framing framing;
    std::vector<int64_t> delays; //!< Per hop, in ticks
};

/// A grant, with what it is to carry.
struct LoadedGrant
{
    PlannedGrant grant;
    std::vector<Portion> portions;
};

/// The bits in which routes are counted: a byte, or for an ideal MAC a power of two so small that
/// the sum of all routes just stays exact in a double.
double ChooseUnit(const std::vector<LinkRoute>& routes, const Framing& framing);

/// The units of each route. Those of a flow add up to its demand, rounded up once.
std::vector<int64_t> CountUnits(const std::vector<Link>& flows,
                                const std::vector<LinkRoute>& routes,
                                double unit);

/**
 * Cuts the flows into batches, and repeats the schedule as many times shorter. In each period a
 * hop carries one batch of each of its routes. Where its grant comes before that batch has arrived,
 * it carries the one before: the route's lag grows by a period.
 */
class BatchPlan
{
  public:
    /// Throws Error if a route or a transmission is malformed.
    BatchPlan(const BatchTask& task, uint32_t batches);

    /// So many that filling the pipeline takes 1%, or fewer if headers, guards or ticks cost more.
    static uint32_t ChooseBatches(const BatchTask& task);

    /// The grants that have something to carry. Their starts count from the period's.
    std::vector<LoadedGrant> GetGrantsOf(uint64_t period) const;

    /// For each flow, the tick at which the grant with its last bits will have arrived.
    std::vector<int64_t> GetArrivals() const;

    /// All bits at their sources.
    const RouteQueues& GetQueues() const
    {
        return m_queues;
    }

    const std::vector<PlannedGrant>& GetGrants() const
    {
        return m_grants;
    }

    uint64_t CountPeriods() const
    {
        return uint64_t{m_batches} + m_mostLag;
    }

    int64_t GetPeriodTicks() const
    {
        return m_period;
    }

  private:
    /// One hop of one route. It has the number of the queue that it takes from.
    struct Leg
    {
        uint32_t flow;
        bool isLastHop;
        int64_t units; //!< Of the whole route
        uint32_t lag{0};
        std::size_t firstGrant{SIZE_MAX};
        std::size_t lastGrant{0};
    };

    /// The units [offset, offset + units) of a leg's batch.
    struct Piece
    {
        uint32_t leg;
        int64_t offset;
        int64_t units;
    };

    /// Deals each hop's legs out to its grants, one after the other.
    void Deal(const std::vector<std::vector<uint32_t>>& legsByHop);
    void SetLags();
    /// The last batch is the largest.
    int64_t GetBatch(const Leg& leg, uint64_t batch) const;
    LoadedGrant Load(uint64_t period, std::size_t grant) const;

    uint32_t m_batches;
    Framing m_framing;
    std::vector<int64_t> m_delays;
    double m_unit{0}; //!< Bits. Whole units add up exactly.
    RouteQueues m_queues;
    std::vector<Leg> m_legs;
    std::vector<PlannedGrant> m_grants;
    std::vector<std::vector<Piece>> m_pieces; //!< Per grant
    int64_t m_period{1};
    uint32_t m_mostLag{0};
};

} // namespace ns3::mccr

#endif // MCCR_BATCH_PLAN_H
