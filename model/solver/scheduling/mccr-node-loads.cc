// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-node-loads.h"

#include "../../problem/mccr-whole-slots.h"
#include "../pricing/mccr-link-rates.h"

#include <algorithm>

namespace ns3::mccr
{

NodeLoads::NodeLoads(const RadioModel& radio)
    : m_radio(radio),
      m_decodesOne(radio.DecodesOneAtATime()),
      m_loads(radio.CountNodes())
{
}

void
NodeLoads::Sum(const std::vector<uint32_t>& links,
               const std::function<double(uint32_t)>& getSeconds)
{
    std::fill(m_loads.begin(), m_loads.end(), Load());
    for (auto link : links)
    {
        const double seconds = getSeconds(link);
        m_loads[m_radio.GetSender(link)].sending += seconds;
        Load& in = m_loads[m_radio.GetReceiver(link)];
        in.slowestIn = seconds > in.receiving ? link : in.slowestIn;
        in.receiving = m_decodesOne ? in.receiving + seconds : std::max(in.receiving, seconds);
    }
}

uint32_t
NodeLoads::FindBusiest() const
{
    uint32_t busiest = 0;
    for (uint32_t node = 1; node < GetCount(); ++node)
    {
        busiest = Get(node) > Get(busiest) ? node : busiest;
    }
    return busiest;
}

bool
NodeLoads::Counts(uint32_t link, uint32_t node) const
{
    return m_radio.GetSender(link) == node ||
           (m_radio.GetReceiver(link) == node && (m_decodesOne || m_loads[node].slowestIn == link));
}

std::vector<double>
PriceBusiestNode(const Problem& problem)
{
    std::vector<double> prices(problem.GetLinks().size());
    if (prices.empty() || (problem.GetRadioModel().GetShortcuts().oneReceiver &&
                           !problem.GetRadioModel().DecodesOneAtATime()))
    {
        return prices;
    }
    const auto links = GetLinksWithDemand(problem);
    NodeLoads loads(problem.GetRadioModel());
    loads.Sum(links, [&](uint32_t link) { return GetTimeAlone(problem, link); });
    const uint32_t busiest = loads.FindBusiest();
    for (auto link : links)
    {
        prices[link] =
            loads.Counts(link, busiest) ? 1 / problem.GetRadioModel().GetRate({link}) : 0;
    }
    return prices;
}

double
BoundBusiestNodeInSlots(const Problem& problem)
{
    const double slot = problem.GetChoices().slot;
    NodeLoads loads(problem.GetRadioModel());
    loads.Sum(GetLinksWithDemand(problem),
              [&](uint32_t link) { return CountLeastSlots(GetTimeAlone(problem, link), slot); });
    return loads.GetCount() == 0 ? 0 : loads.Get(loads.FindBusiest()) * slot;
}

} // namespace ns3::mccr
