// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-neighbourhood.h"

#include "mccr-kernels.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

/// A tile and its two blocks fit the first or second cache.
constexpr std::size_t TILE = 128;
/// Keeps sums of floats finite.
constexpr double MOST_POWER = 1e25;
/// Products of a tile in the time of one rate.
constexpr double PRODUCTS_PER_WORK = 400;

} // namespace

Neighbourhood::Neighbourhood(const Problem& problem, const Deadline& deadline, Workers& workers)
    : m_problem(problem),
      m_deadline(deadline),
      m_workers(workers),
      m_victims(problem.GetLinks().size()),
      m_weakest(m_victims.size())
{
    const std::size_t count = m_victims.size();
    std::vector<std::vector<uint32_t>> strong(count);
    m_workers.ForEach(count, [&](std::size_t to) {
        m_deadline.Require();
        const double* powers = problem.GetPowersAt(to);
        // The loudest so far are kept, and thinned out whenever they are twice too many.
        std::vector<uint32_t>& loud = strong[to];
        auto thin = [&] {
            const auto cut = loud.begin() + STRONG_INTERFERERS;
            std::nth_element(loud.begin(), cut, loud.end(), [&](auto a, auto b) {
                return powers[a] > powers[b];
            });
            m_weakest[to] = std::min(powers[*cut], MOST_POWER);
            loud.erase(std::remove_if(loud.begin(),
                                      loud.end(),
                                      [&](auto from) { return powers[from] <= m_weakest[to]; }),
                       loud.end());
        };
        for (uint32_t from = 0; from < count; ++from)
        {
            if (powers[from] > m_weakest[to] && from != to && problem.GetLinks()[from].demand > 0)
            {
                loud.push_back(from);
                if (loud.size() == 2 * STRONG_INTERFERERS)
                {
                    thin();
                }
            }
        }
        if (loud.size() > STRONG_INTERFERERS)
        {
            thin();
        }
    });
    for (uint32_t to = 0; to < count; ++to)
    {
        for (auto from : strong[to])
        {
            m_victims[from].push_back(
                {to, static_cast<float>(std::min(problem.GetPower(from, to), MOST_POWER))});
        }
    }
    m_workers.ForEach(count, [&](std::size_t from) {
        std::stable_sort(m_victims[from].begin(), m_victims[from].end(), [](auto a, auto b) {
            return a.power > b.power;
        });
    });
}

double
Neighbourhood::GetSetUpWork() const
{
    const auto count = static_cast<double>(m_victims.size());
    return count * (count / 8 + 10 * STRONG_INTERFERERS);
}

double
Neighbourhood::GetBlockWork() const
{
    return static_cast<double>(m_victims.size() * m_victims.size() * GROUP_BLOCK) /
           PRODUCTS_PER_WORK;
}

Neighbourhood::Block
Neighbourhood::MakeBlock() const
{
    return Block((m_victims.size() + TILE - 1) / TILE * TILE * GROUP_BLOCK);
}

Neighbourhood::Block
Neighbourhood::GetHeard(const Block& active) const
{
    return Multiply(active, false);
}

Neighbourhood::Block
Neighbourhood::GetHarm(const Block& sensitivity) const
{
    return Multiply(sensitivity, true);
}

Neighbourhood::Block
Neighbourhood::Multiply(const Block& in, bool isTransposed) const
{
    const std::size_t count = m_victims.size();
    Block out = MakeBlock();
    m_workers.ForEach(out.size() / GROUP_BLOCK / TILE, [&](std::size_t task) {
        m_deadline.Require();
        std::vector<float> tile(TILE * TILE);
        for (std::size_t along = 0; along < count; along += TILE)
        {
            const std::size_t firstTo = isTransposed ? along : task * TILE;
            const std::size_t firstFrom = isTransposed ? task * TILE : along;
            if (std::max(firstTo, firstFrom) + TILE > count)
            {
                std::fill(tile.begin(), tile.end(), 0);
            }
            for (std::size_t to = firstTo; to < std::min(count, firstTo + TILE); ++to)
            {
                float* row = &tile[(to - firstTo) * TILE];
                CopyWeak(m_problem.GetPowersAt(to) + firstFrom,
                         std::min(TILE, count - firstFrom),
                         m_weakest[to],
                         row);
                if (firstTo == firstFrom)
                {
                    row[to - firstTo] = 0;
                }
            }
            MultiplyTile(tile.data(),
                         TILE,
                         isTransposed,
                         &in[along * GROUP_BLOCK],
                         &out[task * TILE * GROUP_BLOCK]);
        }
    });

    return out;
}

} // namespace ns3::mccr
