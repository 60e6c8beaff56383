// SPDX-License-Identifier: GPL-2.0-or-later

// The member of MccrFixedController that needs the scheduler, which model/control may not include.

#include "../model/device/frame/mccr-payload.h"
#include "../model/problem/mccr-text.h"
#include "../model/problem/mccr-timeline.h"
#include "../model/problem/mccr-warning.h"
#include "mccr-minimum-time-scheduler.h"

#include "ns3/mccr-fixed-controller.h"
#include "ns3/node.h"

namespace ns3
{

namespace
{

constexpr double HEADER_BITS = 8 * mccr::PACKET_FRAME_OVERHEAD;

std::string
NameNode(const MinimumTimeScheduler& scheduler, uint32_t device)
{
    return mccr::Join("node ", scheduler.GetDevice(device)->GetNode()->GetId());
}

std::string
NameLink(const MinimumTimeScheduler& scheduler, const mccr::Link& link)
{
    return "from " + NameNode(scheduler, link.sender) + " to " + NameNode(scheduler, link.receiver);
}

void
RequireTransmissions(const mccr::Schedule& schedule, std::size_t links)
{
    if (schedule.empty())
    {
        throw mccr::Error("SetSolution needs transmissions; give the scheduler demands above 0");
    }
    if (const auto fault = mccr::FindMalformed(schedule, links))
    {
        throw mccr::Error(*fault + "; give SetSolution a solution of this scheduler");
    }
}

/// The schedule without the links that have no room for a byte, since the solver plans no headers.
mccr::Schedule
LeaveOutShortLinks(const MinimumTimeScheduler& scheduler,
                   const std::vector<mccr::Link>& links,
                   const mccr::Schedule& schedule)
{
    std::map<uint32_t, double> longest; // Bits, by link
    for (const auto& t : schedule)
    {
        longest[t.link] = std::max(longest[t.link], t.rate * t.duration);
    }
    auto isShort = [](double bits) { return bits < HEADER_BITS + 8; };
    mccr::Schedule kept;
    std::copy_if(schedule.begin(), schedule.end(), std::back_inserter(kept), [&](const auto& t) {
        return !isShort(longest[t.link]);
    });
    std::vector<uint32_t> leftOut;
    for (const auto& [link, bits] : longest)
    {
        if (isShort(bits))
        {
            leftOut.push_back(link);
        }
    }
    if (leftOut.empty())
    {
        return kept;
    }
    const std::string text = mccr::Join(
        "no transmission ",
        NameLink(scheduler, links[leftOut.front()]),
        leftOut.size() > 1 ? mccr::Join(", or of ", leftOut.size() - 1, " more of the links,") : "",
        " is longer than the ",
        mccr::PACKET_FRAME_OVERHEAD,
        " bytes of headers");
    if (kept.empty())
    {
        throw mccr::Error("SetSolution has nothing to play: " + text +
                          "; solve for larger demands");
    }
    mccr::Warn(text + ", so SetSolution leaves those out, and their packets have only the "
                      "spare slot; route around them, or solve for larger demands");
    return kept;
}

/// A schedule in whole slots, with a transmission for each slot.
mccr::Schedule
CutIntoCells(const mccr::Schedule& schedule, double slot)
{
    constexpr double MAX_CELLS = 1e7;
    if (slot == 0)
    {
        throw mccr::Error("a frame with a Period needs a solution in whole slots; call the "
                          "scheduler's SetSlot before Solve");
    }
    mccr::Schedule cells;
    for (const auto& t : schedule)
    {
        const double count = std::max(1.0, std::round(t.duration / slot));
        if (static_cast<double>(cells.size()) + count > MAX_CELLS)
        {
            throw mccr::Error(
                "the solution has over 1e7 cells; solve for the demands of one period");
        }
        for (uint32_t i = 0; i < count; ++i)
        {
            cells.push_back(t);
            cells.back().start += i * t.duration / count;
            cells.back().duration /= count;
        }
    }
    return cells;
}

/// IP sends all packets for a destination one way, where the schedule may be sized for several.
void
WarnOfSplit(const MinimumTimeScheduler& scheduler, const std::vector<mccr::FlowRoute>& routes)
{
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> nextHops;
    for (const auto& route : routes)
    {
        const auto& nodes = route.nodes;
        for (std::size_t i = 0; i + 1 < nodes.size(); ++i)
        {
            const uint32_t next =
                nextHops.emplace(std::pair(nodes[i], nodes.back()), nodes[i + 1]).first->second;
            if (next != nodes[i + 1])
            {
                mccr::Warn(mccr::Join("the solution splits what ",
                                      NameNode(scheduler, nodes[i]),
                                      " sends to ",
                                      NameNode(scheduler, nodes.back()),
                                      " between the next hops ",
                                      NameNode(scheduler, next),
                                      " and ",
                                      NameNode(scheduler, nodes[i + 1]),
                                      ", but a static IP route takes one; set "
                                      "ns3::MccrFixedController::Forward, route by the hop with "
                                      "most bits, or solve with Routing::SHORTEST"));
                return;
            }
        }
    }
}

} // namespace

void
MccrFixedController::SetSolution(const MinimumTimeScheduler& scheduler,
                                 const mccr::Solution& solution)
{
    auto renumber = [&](uint32_t node) {
        const auto device = scheduler.GetDevice(node);
        const auto number = FindDevice(device);
        if (!number)
        {
            throw mccr::Error(mccr::Join("SetSolution must come after Install, and the controller "
                                         "is not installed on the scheduler's device ",
                                         node,
                                         ", of ",
                                         NameNode(scheduler, node)));
        }
        return *number;
    };
    const auto solved =
        solution.routing ? solution.routing->hops : scheduler.GetProblem().GetLinks();
    auto links = solved;
    for (auto& link : links)
    {
        link.sender = renumber(link.sender);
        link.receiver = renumber(link.receiver);
    }
    RequireTransmissions(solution.schedule, links.size());
    auto routes = solution.routing ? solution.routing->routes : std::vector<mccr::FlowRoute>();
    for (auto& route : routes)
    {
        std::transform(route.nodes.begin(), route.nodes.end(), route.nodes.begin(), renumber);
    }
    const auto schedule =
        m_exactPeriod.IsZero()
            ? solution.schedule
            : CutIntoCells(solution.schedule, scheduler.GetProblem().GetChoices().slot);
    try
    {
        SetSchedule(links, LeaveOutShortLinks(scheduler, solved, schedule));
    }
    catch (const mccr::LinkError& error)
    {
        // The numbers of hops mean nothing to a script.
        const std::size_t link = error.GetLink();
        const std::size_t cause = std::string(mccr::LinkError(link, "").what()).size();
        throw mccr::LinkError(link,
                              NameLink(scheduler, solved[link]) + " " + (error.what() + cause));
    }
    m_isUncut = m_exactPeriod.IsZero();
    PlanRoutes(routes);
    if (solution.routing && !m_forwards)
    {
        WarnOfSplit(scheduler, solution.routing->routes);
    }
}

} // namespace ns3
