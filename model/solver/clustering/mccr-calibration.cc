// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-calibration.h"

#include "../../problem/radio/mccr-radio-model.h"
#include "../pricing/star/mccr-star-rates.h"

namespace ns3::mccr
{

namespace
{

/// In calibration, a cluster's longest few phases stand for all.
constexpr std::size_t MAX_EXPOSURES = 12;

/// One phase as a cluster sees it.
struct Exposure
{
    double airtime;      //!< Link-seconds
    double interference; //!< At each of its links
    double harm;         //!< The value that all other links lose per unit of one link's power
};

std::vector<std::vector<Exposure>>
GetExposures(const Model& mean, const ModelSolution& solved)
{
    const auto& rates = dynamic_cast<const StarRates&>(*mean.rates);
    std::vector<std::vector<double>> priceSums;
    for (const auto& cluster : mean.clusters)
    {
        priceSums.push_back({0});
        for (auto link : cluster.links)
        {
            priceSums.back().push_back(priceSums.back().back() + solved.lastPrices[link]);
        }
    }
    std::vector<std::vector<Exposure>> exposures(mean.clusters.size());
    for (const auto& [column, duration] : solved.phases)
    {
        const auto interference = rates.GetInterference(column);
        std::vector<double> losses;
        double total = 0;
        for (std::size_t i = 0; i < column.size(); ++i)
        {
            const auto& [j, count, rate, level, channel] = column[i];
            const double step = 1e-4 * (1 + interference[i]);
            losses.push_back(priceSums[j][count] *
                             (rate - rates.GetRate(j, interference[i] + step)) / step);
            total += losses.back();
        }
        for (std::size_t i = 0; i < column.size(); ++i)
        {
            const auto& [j, count, rate, level, channel] = column[i];
            exposures[j].push_back(
                {duration * count, interference[i], std::max(0.0, total - losses[i] / count)});
        }
    }
    for (auto& list : exposures)
    {
        std::sort(list.begin(), list.end(), [](auto& a, auto& b) { return a.airtime > b.airtime; });
        list.resize(std::min(list.size(), MAX_EXPOSURES));
    }
    return exposures;
}

} // namespace

Calibration::Calibration(const Problem& problem, const Model& mean, const ModelSolution& solved)
    : prices(mean.linkCount),
      m_slowdown(mean.linkCount, 1)
{
    const auto& rates = dynamic_cast<const StarRates&>(*mean.rates);
    const auto exposures = GetExposures(mean, solved);
    for (uint32_t j = 0; j < mean.clusters.size(); ++j)
    {
        double modelBits = 0;
        double harm = 0;
        for (const auto& exposure : exposures[j])
        {
            modelBits += exposure.airtime * rates.GetRate(j, exposure.interference);
            harm += exposure.airtime * exposure.harm;
        }
        for (auto link : mean.clusters[j].links)
        {
            double trueBits = 0;
            for (const auto& exposure : exposures[j])
            {
                trueBits += exposure.airtime *
                            problem.GetRadioModel().GetRate({link}, exposure.interference);
            }
            if (trueBits > 0 && modelBits > 0)
            {
                const double extraPower =
                    problem.GetRadioModel().GetSignal({link}) - rates.power[j];
                m_slowdown[link] = modelBits / trueBits;
                prices[link] =
                    std::clamp((solved.lastPrices[link] * modelBits + extraPower * harm) / trueBits,
                               0.0,
                               1 / problem.GetRadioModel().GetRate({link}));
            }
        }
    }
}

std::vector<double>
Calibration::GetDemands(const Problem& problem) const
{
    std::vector<double> demands = m_slowdown;
    for (std::size_t i = 0; i < demands.size(); ++i)
    {
        demands[i] *= problem.GetLinks()[i].demand;
    }
    return demands;
}

} // namespace ns3::mccr
