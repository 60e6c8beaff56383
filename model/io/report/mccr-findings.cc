// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-findings.h"

#include "../result/mccr-bottleneck.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

/// Costs closer than this, relatively, are equal.
constexpr double TIE = 1e-6;

std::vector<LinkFigures>
MeasureLinks(const ScheduleResult& result)
{
    const auto& links = GetScheduledLinks(result);
    const Problem::Snr snr = MakeSnr(result.scenario);
    const RateFunction rate = MakeRate(result.scenario.radio);
    const std::vector<double> prices = GetLinkPrices(result.solution);
    std::vector<LinkFigures> figures(links.size());
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        figures[i].snr = snr(links[i].sender, links[i].receiver);
        figures[i].rateAlone = rate(figures[i].snr);
        figures[i].price = prices.size() == links.size() ? prices[i] : NAN;
    }
    for (const Transmission& t : result.solution.schedule)
    {
        figures[t.link].airtime += t.duration;
    }
    return figures;
}

void
FindCostly(Findings& findings, const std::vector<Link>& links)
{
    auto getCost = [&](std::size_t i) { return links[i].demand * findings.links[i].price; };
    std::vector<std::size_t> priced;
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        if (getCost(i) > 0)
        {
            priced.push_back(i);
            findings.cost += getCost(i);
        }
    }
    std::stable_sort(priced.begin(), priced.end(), [&](auto a, auto b) {
        return getCost(a) > getCost(b);
    });
    for (const std::size_t i : priced)
    {
        if (findings.costOfCostly >= findings.cost / 2 &&
            getCost(i) < (1 - TIE) * getCost(findings.costly.back()))
        {
            break;
        }
        findings.costly.push_back(i);
        findings.costOfCostly += getCost(i);
        findings.links[i].isCostly = true;
    }
}

/// A node sends on one link at a time and not while it receives, but may receive on several.
void
FindBusiest(Findings& findings, const std::vector<Link>& links, const NetworkScenario& scenario)
{
    std::vector<double> sending(scenario.network.nodes.size());
    std::vector<double> receiving(sending.size());
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        const double time = links[i].demand > 0 ? links[i].demand / findings.links[i].rateAlone : 0;
        double& heard = receiving[links[i].receiver];
        heard = scenario.radio.singleReception ? heard + time : std::max(heard, time);
        sending[links[i].sender] += time;
        findings.timeAlone += time;
    }
    for (uint32_t node = 0; node < sending.size(); ++node)
    {
        if (sending[node] + receiving[node] > findings.timeOfBusiest)
        {
            findings.busiest = node;
            findings.timeOfBusiest = sending[node] + receiving[node];
        }
    }
    findings.hasOneReceiver =
        std::count_if(receiving.begin(), receiving.end(), [](double t) { return t > 0; }) == 1;
}

} // namespace

Findings
Examine(const ScheduleResult& result)
{
    const auto& links = GetScheduledLinks(result);
    Findings findings;
    findings.links = MeasureLinks(result);
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        findings.airtime += findings.links[i].airtime;
        if (links[i].demand > 0 &&
            (!findings.weakest || findings.links[i].snr < findings.links[*findings.weakest].snr))
        {
            findings.weakest = i;
        }
    }
    FindCostly(findings, links);
    FindBusiest(findings, links, result.scenario);
    return findings;
}

} // namespace ns3::mccr
