// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-hop-prices.h"

#include "../../problem/radio/mccr-kernels.h"

#include <numeric>
#include <set>

namespace ns3::mccr
{

std::vector<LinkPrice>
GetDrops(const Mesh& mesh, const Potentials& potentials, double airtimeWeight, Budget& budget)
{
    std::vector<LinkPrice> prices;
    std::vector<double> drops(mesh.GetCount());
    for (uint32_t to = 0; to < drops.size(); ++to)
    {
        std::fill(drops.begin(), drops.end(), 0);
        for (const auto& byNode : potentials)
        {
            for (uint32_t from = 0; from < drops.size(); ++from)
            {
                drops[from] = std::max(drops[from], byNode[from] - byNode[to]);
            }
        }
        for (uint32_t from = 0; from < drops.size(); ++from)
        {
            if (const double solo = mesh.GetSolo(from, to); drops[from] * solo > airtimeWeight)
            {
                prices.push_back({mesh.GetHop(from, to), drops[from] - airtimeWeight / solo});
            }
        }
    }
    budget.Spend(static_cast<double>(drops.size() * drops.size() * potentials.size()) /
                 RATES_PER_VECTOR_STEP);
    return prices;
}

std::vector<uint32_t>
FindCheapestTree(const std::vector<double>& weights, uint32_t root, std::vector<double>& distance)
{
    const std::size_t count = distance.size();
    std::vector<uint32_t> next(count, NO_NODE);
    std::fill(distance.begin(), distance.end(), INFINITY);
    distance[root] = 0;
    std::vector<uint32_t> open(count);
    std::iota(open.begin(), open.end(), 0);
    open.erase(open.begin() + root);
    for (uint32_t node = root; !open.empty() && std::isfinite(distance[node]);)
    {
        std::size_t nearest = 0;
        for (std::size_t i = 0; i < open.size(); ++i)
        {
            const uint32_t from = open[i];
            if (const double via = distance[node] + weights[node * count + from];
                via < distance[from])
            {
                distance[from] = via;
                next[from] = node;
            }
            nearest = distance[from] < distance[open[nearest]] ? i : nearest;
        }
        node = std::exchange(open[nearest], open.back());
        open.pop_back();
    }
    return next;
}

std::vector<LinkPrice>
Shortlist(const Mesh& mesh,
          const std::vector<LinkPrice>& prices,
          const std::set<uint32_t>& inUse,
          std::size_t each)
{
    const RadioModel& radio = mesh.GetRadioModel();
    std::vector<std::vector<LinkPrice>> bySender(mesh.GetCount());
    for (const auto& hop : prices)
    {
        bySender[radio.GetSender(hop.link)].push_back(hop);
    }
    std::vector<LinkPrice> listed;
    for (auto& hops : bySender)
    {
        const auto end = hops.begin() + static_cast<std::ptrdiff_t>(std::min(each, hops.size()));
        const auto unused = std::stable_partition(hops.begin(), hops.end(), [&](auto& hop) {
            return inUse.count(hop.link) != 0;
        });
        const auto valuable = std::min(hops.begin() + (end - hops.begin()) / 2, unused);
        const auto strong = valuable + (end - valuable + 1) / 2;
        auto bringForward = [&](auto first, auto last, auto getScore) {
            std::partial_sort(first, last, hops.end(), [&](auto& a, auto& b) {
                return std::pair(getScore(a), a.link) > std::pair(getScore(b), b.link);
            });
        };
        bringForward(valuable, strong, [&](auto& hop) {
            return hop.price * mesh.GetSolo(hop.link);
        });
        bringForward(strong, end, [&](auto& hop) { return radio.GetSignal({hop.link}); });
        listed.insert(listed.end(), hops.begin(), end);
    }
    std::sort(listed.begin(), listed.end(), [](auto& a, auto& b) { return a.link < b.link; });
    return listed;
}

} // namespace ns3::mccr
