// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-coverage.h"

#include "../core/mccr-pricer.h"

#include <cmath>

namespace ns3::mccr
{

namespace
{

/// A shortfall that this fraction of the length would mend is rounding.
constexpr double NEGLIGIBLE = 1e-10;

/// Calls visit(cluster, k, bits served to the k largest, whether that bends at k) for every row.
template <typename Visit>
void
ForEachRow(const Model& model, const std::vector<Phase>& phases, Visit visit)
{
    std::vector<std::vector<std::pair<uint32_t, double>>> machines(model.clusters.size());
    for (const auto& [column, duration] : phases)
    {
        for (const auto& entry : column)
        {
            machines[entry.cluster].emplace_back(entry.count, entry.rate * duration);
        }
    }
    for (uint32_t j = 0; j < machines.size(); ++j)
    {
        auto& bends = machines[j];
        bends.emplace_back(model.clusters[j].links.size(), 0);
        std::sort(bends.begin(), bends.end());
        for (std::size_t i = bends.size() - 1; i > 0; --i)
        {
            bends[i - 1].second += bends[i].second;
        }
        uint32_t k = 0;
        double served = 0;
        for (const auto& [count, bitsPerMachine] : bends)
        {
            const uint32_t from = k;
            while (k < count)
            {
                ++k;
                visit(j, k, served + bitsPerMachine * (k - from), k == count);
            }
            served += bitsPerMachine * (count - from);
        }
    }
}

/// The phases after stretching, with solo phases for what is then still missing.
std::vector<Phase>
StretchAndTopUp(const Model& model, std::vector<Phase> phases, double stretch)
{
    std::vector<double> missing(model.clusters.size());
    ForEachRow(model, phases, [&](uint32_t j, uint32_t k, double served, bool) {
        missing[j] = std::max(missing[j], model.clusters[j].largest[k] - stretch * served);
    });
    for (auto& phase : phases)
    {
        phase.duration *= stretch;
    }
    for (uint32_t j = 0; j < missing.size(); ++j)
    {
        if (missing[j] > 1e-13 * model.clusters[j].largest.back())
        {
            phases.push_back({model.GetSolo(j), missing[j] / model.clusters[j].soloRate});
        }
    }
    return phases;
}

} // namespace

std::vector<Shortfall>
FindShortfalls(const Model& model, const std::vector<Phase>& phases)
{
    const double negligible = NEGLIGIBLE * GetDuration(phases);
    std::vector<Shortfall> shortfalls;
    Shortfall worst{0, 0, 1};
    ForEachRow(model, phases, [&](uint32_t j, uint32_t k, double served, bool bends) {
        const double need = model.clusters[j].largest[k];
        if (need > worst.ratio * served && need - served > negligible * model.clusters[j].soloRate)
        {
            worst = {j, k, served > 0 ? need / served : NO_BOUND};
        }
        if (bends && worst.k > 0)
        {
            shortfalls.push_back(worst);
            worst = {0, 0, 1};
        }
    });
    return shortfalls;
}

void
Cover(const Model& model, std::vector<Phase>& phases)
{
    double stretch = 1;
    for (const auto& shortfall : FindShortfalls(model, phases))
    {
        stretch = std::isfinite(shortfall.ratio) ? std::max(stretch, shortfall.ratio) : stretch;
    }
    auto toppedUp = StretchAndTopUp(model, phases, 1);
    if (GetDuration(phases) * stretch < GetDuration(toppedUp))
    {
        auto stretched = StretchAndTopUp(model, phases, stretch);
        if (GetDuration(stretched) < GetDuration(toppedUp))
        {
            toppedUp = std::move(stretched);
        }
    }
    phases = std::move(toppedUp);
}

} // namespace ns3::mccr
