// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-busiest-first.h"

#include "../../problem/mccr-whole-slots.h"
#include "../../problem/radio/mccr-weighted-group.h"
#include "../pricing/mccr-local-search.h"
#include "mccr-node-loads.h"

#include <random>

namespace ns3::mccr
{

namespace
{

/// Serving the busiest nodes first, a group lasts at least the highest load over this.
constexpr double GROUPS_PER_LOAD = 50;
/// Relays must pass on what they get far sooner, or the links behind them wait.
constexpr double RELAYED_GROUPS_PER_LOAD = 500;
/// With more queues than this, it takes each group as it is first built.
constexpr std::size_t MOST_SEARCHED_QUEUES = 400;
/// Loads that differ by less than this fraction are equal.
constexpr double TIE = 1e-9;
/// More than the weights of two other nodes, which is the most that giving one up could gain.
constexpr double CRITICAL_WEIGHT = 4;

class Chooser
{
  public:
    Chooser(const Problem& problem, const FluidRun& run, Urgency urgency, Budget& budget)
        : m_problem(problem),
          m_run(run),
          m_urgency(urgency),
          m_budget(budget),
          m_radio(problem.GetRadioModel()),
          m_loads(m_radio),
          m_weights(m_radio.CountLinks()),
          m_random(urgency.seed),
          m_shortGroups(m_loads.GetCount())
    {
    }

    TimedGroup Choose(std::vector<uint32_t> links)
    {
        Weigh(links);
        WeightedGroup group(m_radio, m_weights);
        if (m_urgency.isStrict)
        {
            ServeCritical(links, group);
        }
        for (auto link : links)
        {
            group.TryAdd(link);
            if (!m_budget.Spend(group.TakeWork()))
            {
                break;
            }
        }
        Prune(group, m_budget);
        if (links.size() <= MOST_SEARCHED_QUEUES)
        {
            LocalSearch search(group, links);
            TaskBudget task(m_budget, 1);
            search.Descend(0, task);
            m_budget.Spend(search.TakeWork());
        }
        TimedGroup timed{group.GetModes()};
        timed.seconds = GetLongestDuration(timed.modes);
        return timed;
    }

  private:
    /// Sets the loads, weights and caps, and sorts the links that can send by their value alone.
    void Weigh(std::vector<uint32_t>& links)
    {
        m_loads.Sum(links, [this](uint32_t link) {
            return RoundUpToSlots(m_run.GetBacklog(link) /
                                      m_problem.GetRadioModel().GetRate({link}),
                                  m_problem.GetChoices().slot);
        });
        m_most = m_loads.Get(m_loads.FindBusiest());
        if (m_run.HasRelays())
        {
            KeepReady(links);
        }
        std::vector<double> alone(m_radio.CountLinks());
        for (auto link : links)
        {
            for (auto node : {m_radio.GetSender(link), m_radio.GetReceiver(link)})
            {
                alone[link] +=
                    std::pow(std::max(TIE, m_loads.Get(node) / m_most), m_urgency.steepness) +
                    (m_urgency.isStrict && IsCritical(node) ? CRITICAL_WEIGHT : 0);
            }
            if (m_urgency.seed != 0)
            {
                // From a seed to the next, up to 1 to 8 times.
                const double chance = static_cast<double>(m_random()) / std::minstd_rand::max();
                alone[link] *= std::exp2(chance * (1 + m_urgency.seed % 3));
            }
            const double cap = std::min(m_run.GetEnoughRate(link), m_radio.GetRate({link}));
            m_weights[link] = {alone[link] / cap, cap};
        }
        std::stable_sort(links.begin(), links.end(), [&](auto a, auto b) {
            return alone[a] > alone[b];
        });
        m_budget.Spend(static_cast<double>(m_radio.CountLinks() + 4 * links.size()));
    }

    /// Keeps the links that can fill a slot or have all their bits; if there are none, those with
    /// any.
    void KeepReady(std::vector<uint32_t>& links) const
    {
        auto isFull = [this](uint32_t link) {
            const double slotBits = m_radio.GetRate({link}) * m_problem.GetChoices().slot;
            return m_run.GetReady(link) >= std::min(m_run.GetBacklog(link), slotBits) * (1 - 1e-6);
        };
        const bool anyIsFull = std::any_of(links.begin(), links.end(), isFull);
        auto waits = [&](uint32_t link) {
            return anyIsFull ? !isFull(link) : m_run.GetReady(link) == 0;
        };
        links.erase(std::remove_if(links.begin(), links.end(), waits), links.end());
    }

    bool IsCritical(uint32_t node) const
    {
        return m_loads.Get(node) >= m_most * (1 - TIE);
    }

    /// Gives each critical node a link, breadth first. On a tree its children are then still free.
    void ServeCritical(const std::vector<uint32_t>& links, WeightedGroup& group)
    {
        std::vector<std::vector<uint32_t>> linksOf(m_loads.GetCount());
        for (auto link : links)
        {
            linksOf[m_radio.GetSender(link)].push_back(link);
            linksOf[m_radio.GetReceiver(link)].push_back(link);
        }
        std::vector<bool> isBusy(linksOf.size());
        std::vector<bool> isSeen(linksOf.size());
        for (uint32_t root = 0; root < linksOf.size() && m_budget.Spend(group.TakeWork()); ++root)
        {
            std::vector<uint32_t> queue(IsCritical(root) && !isSeen[root] ? 1 : 0, root);
            for (std::size_t next = 0; next < queue.size(); ++next)
            {
                const uint32_t node = queue[next];
                isSeen[node] = true;
                for (auto link : linksOf[node])
                {
                    const uint32_t other =
                        m_radio.GetSender(link) + m_radio.GetReceiver(link) - node;
                    if (!isSeen[other])
                    {
                        queue.push_back(other);
                    }
                    isSeen[other] = true;
                    if (IsCritical(node) && !isBusy[node] && !isBusy[other] &&
                        m_loads.Counts(link, node) && group.TryAdd(link))
                    {
                        isBusy[node] = isBusy[other] = true;
                    }
                }
            }
        }
    }

    /// Until a node that waits has become critical, but not so soon that the groups grow too many.
    double GetLongestDuration(const Group& group)
    {
        if (m_run.HasRelays())
        {
            return m_most / RELAYED_GROUPS_PER_LOAD;
        }
        std::vector<bool> isBusy(m_loads.GetCount());
        for (const auto& mode : group)
        {
            isBusy[m_radio.GetSender(mode.link)] = isBusy[m_radio.GetReceiver(mode.link)] = true;
        }
        double lead = m_most;
        for (uint32_t node = 0; node < isBusy.size(); ++node)
        {
            lead = isBusy[node] ? lead : std::min(lead, m_most - m_loads.Get(node));
        }
        const double usual = m_most / GROUPS_PER_LOAD;
        // Without interference a critical node stays so, and each node cuts one group short.
        if (m_urgency.isStrict && lead > m_most * TIE && lead < usual && m_shortGroups > 0)
        {
            --m_shortGroups;
            return lead;
        }
        return std::max(lead, usual);
    }

    const Problem& m_problem;
    const FluidRun& m_run;
    Urgency m_urgency;
    Budget& m_budget;
    const RadioModel& m_radio;
    NodeLoads m_loads;
    std::vector<Weight> m_weights;
    std::minstd_rand m_random;
    double m_most{0};
    std::size_t m_shortGroups; //!< That may still come
};

} // namespace

void
RunByLoad(const Problem& problem, FluidRun& run, Urgency urgency, Budget& budget)
{
    Chooser chooser(problem, run, urgency, budget);
    run.Finish([&](const auto& waiting) { return chooser.Choose(waiting); }, budget);
}

Schedule
FinishByLoad(const Problem& problem, FluidRun run, Urgency urgency, Budget& budget)
{
    RunByLoad(problem, run, urgency, budget);
    return std::move(run.schedule);
}

} // namespace ns3::mccr
