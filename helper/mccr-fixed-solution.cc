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
                                      ", but a static IP route takes one; route by the hop with "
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
    if (solution.schedule.empty())
    {
        throw mccr::Error("SetSolution needs transmissions; give the scheduler demands above 0");
    }
    if (const auto fault = mccr::FindMalformed(solution.schedule, links.size()))
    {
        throw mccr::Error(*fault + "; give SetSolution a solution of this scheduler");
    }
    try
    {
        SetSchedule(links, LeaveOutShortLinks(scheduler, solved, solution.schedule));
    }
    catch (const mccr::LinkError& error)
    {
        // The numbers of hops mean nothing to a script.
        const std::size_t link = error.GetLink();
        const std::size_t cause = std::string(mccr::LinkError(link, "").what()).size();
        throw mccr::LinkError(link,
                              NameLink(scheduler, solved[link]) + " " + (error.what() + cause));
    }
    if (solution.routing)
    {
        WarnOfSplit(scheduler, solution.routing->routes);
    }
}

} // namespace ns3
