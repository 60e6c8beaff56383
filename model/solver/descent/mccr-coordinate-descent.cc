// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-coordinate-descent.h"

#include "../../problem/radio/mccr-kernels.h"
#include "../../problem/radio/mccr-sparse-group.h"
#include "../core/mccr-tuning.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/mccr-local-search.h"
#include "mccr-durations.h"

#include "ns3/mccr-platform.h"

#include <array>
#include <numeric>
#include <random>

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrSlotSearch");

namespace
{

/// More would make a schedule unwieldy.
constexpr std::size_t MOST_TRANSMISSIONS = 2000000;
/// Groups that are improved at once do not see each other's changes, so they are few.
constexpr std::size_t SEARCHES_IN_STEP = 4;
/// The rest of the stage is for the links that the groups leave short.
constexpr double SWEEPS_FRACTION = 0.93;
/// Keeps the ratios of penalties within what floats can add up.
constexpr double MOST_PENALTY_EXPONENT = 20;
/// A link with time to spare keeps this much of the mean multiplier, so that it can come back soon.
constexpr double LEAST_MULTIPLIER = 1e-4;
/// A multiplier changes by at most this factor's logarithm in one sweep.
constexpr double MOST_MULTIPLIER_STEP = 0.7;

/// The weak powers take time and memory for each channel, and more of them seldom gain.
constexpr std::size_t MOST_DESCENT_CHANNELS = 32;

using Members = std::vector<SparseMember>;

/// What one thread works with.
struct alignas(CACHE_LINES) Workspace
{
    Workspace(const Problem& problem,
              const Neighbourhood& neighbourhood,
              const Penalties& penalties,
              const std::vector<uint32_t>& links)
        : group(problem, neighbourhood, penalties),
          search(group, links)
    {
    }

    SparseGroup group;
    LocalSearch search;
};

class CoordinateDescent
{
  public:
    CoordinateDescent(const Problem& problem, Budget& budget)
        : m_problem(problem),
          m_budget(budget),
          m_tuning(budget.context->tuning),
          m_neighbourhood(problem, budget.context->deadline, budget.context->workers),
          m_links(GetLinksWithDemand(problem)),
          m_workspaces(budget.context->workers.GetCount()),
          m_groups(GROUP_BLOCK),
          m_served(problem.GetLinks().size())
    {
        for (std::size_t link = 0; link < m_served.size(); ++link)
        {
            m_multipliers.push_back(GetTimeAlone(problem, link));
        }
        m_seconds = *std::max_element(m_multipliers.begin(), m_multipliers.end()) / GROUP_BLOCK;
        m_penalties.byLink.resize(m_multipliers.size());
        m_target.resize(m_multipliers.size());
        budget.Spend(m_neighbourhood.GetSetUpWork());
        Normalise();
    }

    /// Improves each group once. False if the budget ran out.
    bool Sweep()
    {
        m_steepness = std::min(m_steepness * m_tuning.steepening,
                               m_tuning.steepness *
                                   std::pow(GetGroupFraction(), -m_tuning.steepnessExponent));
        m_penalties.steepness = m_steepness * m_seconds;
        const double highest = *std::max_element(m_multipliers.begin(), m_multipliers.end());
        for (uint32_t link = 0; link < m_multipliers.size(); ++link)
        {
            m_target[link] =
                1 + m_tuning.spareService *
                        std::log(highest / std::max(LEAST_MULTIPLIER, m_multipliers[link])) /
                        m_steepness;
            Reprice(link);
        }
        for (std::size_t first = 0; first < m_groups.size() && m_budget.Spend(1);
             first += GROUP_BLOCK)
        {
            ImproveBlock(first);
        }
        UpdateMultipliers();
        ++m_budget.context->monitor.iterations;
        return m_budget.Spend(1);
    }

    void Double()
    {
        const auto copies = m_groups;
        m_groups.insert(m_groups.end(), copies.begin(), copies.end());
        m_seconds /= 2;
        for (double& served : m_served)
        {
            served *= 2;
        }
    }

    std::size_t CountGroups() const
    {
        return m_groups.size();
    }

    std::size_t CountTransmissions() const
    {
        return std::accumulate(m_groups.begin(),
                               m_groups.end(),
                               std::size_t{0},
                               [](auto sum, auto& group) { return sum + group.size(); });
    }

    double GetLength() const
    {
        return m_seconds * static_cast<double>(m_groups.size());
    }

    std::vector<double> GetContributions() const
    {
        auto contributions = m_multipliers;
        for (double& contribution : contributions)
        {
            contribution *= GetLength() / static_cast<double>(m_multipliers.size());
        }
        return contributions;
    }

    Schedule MakeSchedule(const Budget& ending) const
    {
        std::vector<Group> groups;
        for (const auto& group : m_groups)
        {
            groups.emplace_back();
            for (const auto& member : group)
            {
                groups.back().push_back(member.mode);
            }
        }
        return FitDurations(m_problem, groups, m_seconds, GetContributions(), m_budget, ending);
    }

  private:
    /// The fraction of a link's demand that one group serves, averaged over the links that matter.
    double GetGroupFraction() const
    {
        double fractions = 0;
        double squares = 0;
        for (const auto& group : m_groups)
        {
            for (const auto& [mode, rate, slope] : group)
            {
                const uint32_t link = mode.link;
                const double fraction = std::min(1.0, rate * m_seconds);
                fractions += m_multipliers[link] * fraction;
                squares += m_multipliers[link] * fraction * fraction;
            }
        }
        return fractions > 0 ? squares / fractions : 1;
    }

    void Reprice(uint32_t link)
    {
        const auto lack = static_cast<float>(
            std::clamp(m_steepness * (m_target[link] - m_served[link] * m_seconds),
                       -MOST_PENALTY_EXPONENT,
                       MOST_PENALTY_EXPONENT));
        m_penalties.byLink[link] = m_multipliers[link] * std::exp(lack);
    }

    WeakPowers SumWeakPowers(std::size_t first)
    {
        const RadioModel& radio = m_problem.GetRadioModel();
        const std::size_t channels =
            std::min<std::size_t>(radio.CountChannels(), MOST_DESCENT_CHANNELS);
        std::vector active(channels, m_neighbourhood.MakeBlock());
        auto sensitivity = active;
        for (std::size_t group = 0; group < GROUP_BLOCK; ++group)
        {
            for (const auto& [mode, rate, slope] : m_groups[first + group])
            {
                const std::size_t at = mode.link * GROUP_BLOCK + group;
                const double lost = m_penalties.byLink[mode.link] * m_penalties.steepness * slope;
                active[mode.channel][at] = static_cast<float>(radio.Resolve(mode).GetFactor());
                sensitivity[mode.channel][at] = static_cast<float>(lost > 1e-20 ? lost : 0);
            }
        }
        WeakPowers weak;
        for (std::size_t channel = 0; channel < channels; ++channel)
        {
            weak.heard.push_back(m_neighbourhood.GetHeard(active[channel]));
            weak.harm.push_back(m_neighbourhood.GetHarm(sensitivity[channel]));
            m_budget.Spend(2 * m_neighbourhood.GetBlockWork());
        }
        return weak;
    }

    void ImproveBlock(std::size_t first)
    {
        const WeakPowers weak = SumWeakPowers(first);
        for (std::size_t done = 0; done < GROUP_BLOCK && m_budget.Spend(1);
             done += SEARCHES_IN_STEP)
        {
            const auto groups = m_groups.begin() + static_cast<std::ptrdiff_t>(first + done);
            const std::vector<Members> before(groups, groups + SEARCHES_IN_STEP);
            std::array<uint32_t, SEARCHES_IN_STEP> starts{};
            std::generate(starts.begin(), starts.end(), [this] {
                return m_random() % m_multipliers.size();
            });
            std::array<double, SEARCHES_IN_STEP> work{};
            m_budget.context->workers.ForEach(SEARCHES_IN_STEP, [&](std::size_t i) {
                auto& own = m_workspaces[Workers::GetThread()];
                if (!own)
                {
                    own.emplace(m_problem, m_neighbourhood, m_penalties, m_links);
                }
                TaskBudget task(m_budget, SEARCHES_IN_STEP);
                own->group.Assign(before[i], weak, done + i);
                own->search.Sweep(starts[i], task);
                m_groups[first + done + i] = own->group.GetMembers();
                work[i] = own->search.TakeWork();
            });
            for (std::size_t i = 0; i < SEARCHES_IN_STEP; ++i)
            {
                Book(before[i], m_groups[first + done + i]);
                m_budget.Spend(work[i]);
            }
        }
    }

    void Book(const Members& before, const Members& after)
    {
        for (const auto& member : before)
        {
            m_served[member.mode.link] -= member.rate;
        }
        for (const auto& member : after)
        {
            m_served[member.mode.link] += member.rate;
        }
        // Both are in order of their links, and most members are in both.
        auto kept = after.begin();
        for (const auto& member : before)
        {
            kept = std::find_if(kept, after.end(), [&](const SparseMember& other) {
                return other.mode.link >= member.mode.link;
            });
            if (kept == after.end() || kept->mode.link != member.mode.link)
            {
                Reprice(member.mode.link);
            }
        }
        for (const auto& member : after)
        {
            Reprice(member.mode.link);
        }
    }

    /// Sets the groups' duration so that the links that matter are just served. Then it updates the
    /// multipliers.
    void UpdateMultipliers()
    {
        double weights = 0;
        double served = 0;
        for (uint32_t link = 0; link < m_multipliers.size(); ++link)
        {
            weights += m_multipliers[link] * m_target[link];
            served += m_multipliers[link] * m_served[link];
        }
        m_seconds = served > 0 ? weights / served : m_seconds;
        for (uint32_t link = 0; link < m_multipliers.size(); ++link)
        {
            const double step = m_tuning.multiplierStep * m_steepness *
                                (m_target[link] - m_served[link] * m_seconds);
            m_multipliers[link] =
                m_multipliers[link] > 0
                    ? std::max(LEAST_MULTIPLIER,
                               m_multipliers[link] * std::exp(std::clamp(step,
                                                                         -MOST_MULTIPLIER_STEP,
                                                                         MOST_MULTIPLIER_STEP)))
                    : 0;
        }
        Normalise();
    }

    void Normalise()
    {
        const double mean = std::accumulate(m_multipliers.begin(), m_multipliers.end(), 0.0) /
                            static_cast<double>(m_multipliers.size());
        for (double& multiplier : m_multipliers)
        {
            multiplier /= mean;
        }
    }

    const Problem& m_problem;
    Budget& m_budget;
    const Tuning& m_tuning;
    Neighbourhood m_neighbourhood;
    std::vector<uint32_t> m_links;                      //!< That have demand
    std::vector<std::optional<Workspace>> m_workspaces; //!< By thread, made on first use
    std::vector<Members> m_groups;
    std::vector<double> m_served;      //!< Per link, its fraction if each group lasted a second
    std::vector<double> m_multipliers; //!< Per link; their mean is 1
    std::vector<double> m_target; //!< Per link, the fraction at which its penalty is its multiplier
    Penalties m_penalties;
    double m_seconds{0}; //!< Of each group
    double m_steepness{1};
    std::mt19937 m_random;
};

} // namespace

std::vector<double>
DescendByCoordinates(const Problem& problem, Incumbent& incumbent)
{
    Budget budget = incumbent.budget.Part(SWEEPS_FRACTION);
    CoordinateDescent groups(problem, budget);
    Cost finish;
    double lastLength = INFINITY;
    bool isGaining = true;
    while (!incumbent.IsWithinGap())
    {
        bool canSweep = true;
        bool canDouble = true;
        const int planned = budget.context->tuning.sweepsPerSize;
        for (int sweep = 0; canSweep && sweep < (canDouble ? planned : 3 * planned); ++sweep)
        {
            const Cost before = budget.GetCost();
            if (!groups.Sweep() && sweep == 0)
            {
                return groups.GetContributions(); // Part of one sweep gives a poor schedule.
            }
            const Cost cost = budget.GetCost() - before;
            if (isGaining)
            {
                // Sweeps show no length, so they count as progress while more groups pay.
                budget.context->monitor.NoteImprovement();
            }
            // This schedule will cost twice as much as the last did, and the next twice that.
            canSweep = !budget.IsSpent() && budget.CanAfford(cost + 2 * finish);
            const double sweepsToDouble = std::max(0, planned - sweep) + 1.5 * planned;
            canDouble = groups.CountGroups() < budget.context->tuning.mostGroups &&
                        2 * groups.CountTransmissions() <= MOST_TRANSMISSIONS &&
                        budget.CanAfford(sweepsToDouble * cost + 6 * finish);
        }
        // The ending runs on one thread, so a schedule that more groups will replace goes without.
        const Budget ending = canDouble ? budget.Cap(0) : incumbent.budget;
        const Cost before = budget.GetCost();
        const double length = incumbent.Offer(groups.MakeSchedule(ending));
        finish = budget.GetCost() - before;
        isGaining = length < std::exchange(lastLength, length) *
                                 (1 - budget.context->tuning.leastImprovement);
        NS_LOG_INFO(groups.CountGroups() << " groups: aim " << groups.GetLength() << " length "
                                         << length << " at " << budget.GetCost().seconds);
        if (!canDouble || budget.IsSpent())
        {
            break;
        }
        groups.Double();
    }
    return groups.GetContributions();
}

} // namespace ns3::mccr
