// SPDX-License-Identifier: GPL-2.0-or-later

// The member of MccrFixedController that needs the scheduler, which model/control may not include.

#include "../model/problem/mccr-text.h"
#include "mccr-minimum-time-scheduler.h"

#include "ns3/mccr-fixed-controller.h"

namespace ns3
{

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
                                         node));
        }
        return *number;
    };
    auto links = solution.routing ? solution.routing->hops : scheduler.GetProblem().GetLinks();
    for (auto& link : links)
    {
        link.sender = renumber(link.sender);
        link.receiver = renumber(link.receiver);
    }
    SetSchedule(links, solution.schedule);
}

} // namespace ns3
