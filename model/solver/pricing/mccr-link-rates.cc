// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-link-rates.h"

#include "star/mccr-star-rates.h"

namespace ns3::mccr
{

LinkRates::LinkRates(RadioModel ofLinks)
    : radio(std::move(ofLinks))
{
}

void
LinkRates::Fill(Column& column) const
{
    const auto rates = radio.GetRatesDespiteConflicts(ToGroup(column));
    for (std::size_t i = 0; i < column.size(); ++i)
    {
        column[i].rate = rates[i];
    }
}

std::vector<uint32_t>
GetLinksWithDemand(const Problem& problem)
{
    std::vector<uint32_t> links;
    for (uint32_t i = 0; i < problem.GetLinks().size(); ++i)
    {
        if (problem.GetLinks()[i].demand > 0)
        {
            links.push_back(i);
        }
    }
    return links;
}

std::vector<double>
GetDemands(const Problem& problem)
{
    std::vector<double> demands;
    demands.reserve(problem.GetLinks().size());
    for (const auto& link : problem.GetLinks())
    {
        demands.push_back(link.demand);
    }
    return demands;
}

double
GetTimeAlone(const Problem& problem, uint32_t link)
{
    const double demand = problem.GetLinks()[link].demand;
    return demand > 0 ? demand / problem.GetRadioModel().GetRate({link}) : 0;
}

Model
MakeLinkModel(const Problem& problem, const std::vector<uint32_t>& links)
{
    std::vector<uint32_t> clusterOf(problem.GetLinks().size(), Model::LEFT_OUT);
    std::vector<double> powers;
    for (auto link : links)
    {
        clusterOf[link] = powers.size();
        powers.push_back(problem.GetRadioModel().GetSignal({link}));
    }
    if (problem.GetRadioModel().GetShortcuts().oneReceiver && !problem.GetRadioModel().HasModes())
    {
        return {clusterOf,
                links.size(),
                GetDemands(problem),
                std::make_shared<StarRates>(powers, powers, problem.GetRateFunction())};
    }
    return {clusterOf,
            links.size(),
            GetDemands(problem),
            std::make_shared<LinkRates>(problem.GetRadioModel().Select(links))};
}

std::vector<Group>
GetGroups(const Model& model, const std::vector<Phase>& phases)
{
    std::vector<Group> groups;
    groups.reserve(phases.size());
    for (const auto& phase : phases)
    {
        groups.push_back(model.ToGroup(phase.column));
    }
    return groups;
}

} // namespace ns3::mccr
