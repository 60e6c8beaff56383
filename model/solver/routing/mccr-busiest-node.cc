// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-busiest-node.h"

#include "../../problem/mccr-rate-shape.h"
#include "../pricing/star/mccr-star-pricer.h"

#include <algorithm>
#include <numeric>

namespace ns3::mccr
{

namespace
{

/// The most bit/s that a receiver takes in, at any powers up to these.
double
BoundByTotalPower(const RateFunction& rate, const std::vector<double>& powers)
{
    const RateShape* shape = rate.GetShape();
    if (!shape)
    {
        return INFINITY;
    }
    const double gain = shape->spreadingGain;
    // No decoder beats the capacity of the sum of the powers, and spreading scales a rate at most
    // by its gain.
    double most = shape->bitsPerNat * std::max(1.0, gain) *
                  std::log1p(std::accumulate(powers.begin(), powers.end(), 0.0));
    // A step takes a fraction of all the power there, and the fractions add up to less than 1.
    for (std::size_t step = 0; step < shape->rates.size(); ++step)
    {
        most = std::max(most,
                        shape->rates[step] * (gain + shape->thresholds[step]) /
                            shape->thresholds[step]);
    }
    return most * (1 + 1e-12);
}

/// The most bit/s that a node can receive, from any senders at once.
double
BoundIntake(const Mesh& mesh, uint32_t node, Budget& budget)
{
    std::vector<double> powers;
    double sum = 0;
    for (uint32_t from = 0; from < mesh.GetCount(); ++from)
    {
        if (mesh.GetSolo(from, node) > 0)
        {
            powers.push_back(mesh.GetSnr(from, node));
        }
        sum += mesh.GetSolo(from, node);
    }
    const double fastest =
        mesh.GetRadioModel().GetRateFunction()(*std::max_element(powers.begin(), powers.end()));
    if (mesh.GetRadioModel().DecodesOneAtATime())
    {
        return fastest;
    }
    if (!mesh.GetRadioModel().GetShortcuts().interferenceBySender)
    {
        return sum;
    }
    // The star's pricer knows no levels. Without them, channels change nothing for one receiver.
    if (mesh.GetRadioModel().GetMostLevels() > 1)
    {
        return std::min(sum, BoundByTotalPower(mesh.GetRadioModel().GetRateFunction(), powers));
    }
    Prices prices(powers.size());
    for (uint32_t i = 0; i < powers.size(); ++i)
    {
        prices.Append(i, 1, 1 / fastest);
    }
    const StarRates rates(powers, powers, mesh.GetRadioModel().GetRateFunction());
    BestColumns best(1, 1);
    return std::min(sum, fastest * StarPricer(rates).Prove(prices, best, 0, budget) * (1 + 1e-12));
}

} // namespace

BusiestNode
FindBusiestNode(const MeshDemand& demand, Budget& budget)
{
    const Mesh& mesh = demand.mesh;
    std::vector<double> fastestOut(mesh.GetCount());
    std::vector<double> fastestIn(mesh.GetCount());
    for (uint32_t to = 0; to < mesh.GetCount(); ++to)
    {
        for (uint32_t from = 0; from < mesh.GetCount(); ++from)
        {
            fastestOut[from] = std::max(fastestOut[from], mesh.GetSolo(from, to));
            fastestIn[to] = std::max(fastestIn[to], mesh.GetSolo(from, to));
        }
    }
    std::vector<double> sending(mesh.GetCount());
    std::vector<double> receiving(mesh.GetCount()); // From one sender at a time
    for (const auto& [source, destination, bits] : demand.commodities)
    {
        sending[source] += bits / fastestOut[source];
        receiving[demand.destinations[destination]] +=
            bits / fastestIn[demand.destinations[destination]];
    }
    std::vector<uint32_t> nodes(mesh.GetCount());
    std::iota(nodes.begin(), nodes.end(), 0);
    std::stable_sort(nodes.begin(), nodes.end(), [&](auto a, auto b) {
        return sending[a] + receiving[a] > sending[b] + receiving[b];
    });
    BusiestNode busiest;
    double longest = 0;
    double itsIntake = 0;
    for (auto node = nodes.begin();
         node != nodes.end() && sending[*node] + receiving[*node] > longest;
         ++node)
    {
        const double intake = receiving[*node] > 0 ? BoundIntake(mesh, *node, budget) : 1;
        if (const double seconds = sending[*node] + receiving[*node] * fastestIn[*node] / intake;
            seconds > longest)
        {
            longest = seconds;
            itsIntake = intake;
            busiest.node = *node;
        }
    }
    for (auto destination : demand.destinations)
    {
        const bool isOwn = destination == busiest.node;
        busiest.potentials.emplace_back(mesh.GetCount(), isOwn ? 1 / itsIntake : 0);
        busiest.potentials.back()[busiest.node] =
            isOwn || sending[busiest.node] == 0 ? 0 : 1 / fastestOut[busiest.node];
    }
    return busiest;
}

} // namespace ns3::mccr
