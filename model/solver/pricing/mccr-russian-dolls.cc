// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-russian-dolls.h"

#include <algorithm>

namespace ns3::mccr
{

namespace
{

constexpr std::size_t DOLL_PARTS_AT_ONCE = 256;
/// A doll is split among threads once the one before took about 0.2 ms.
constexpr double SPLIT_DOLL_WORK = 2e4;
/// Its parts begin with this many senders, which makes the largest a small fraction of all.
constexpr std::size_t SPLIT_DOLL_DEPTH = 4;
/// Covers the error of the vector units' logarithm.
constexpr double LOGARITHM_ROUNDING = 1 + 1e-13;

using Chosen = std::vector<uint32_t>;

/// The search below some chosen senders. It shares nothing that changes, so many can run at once.
class alignas(CACHE_LINES) Subtree
{
  public:
    /// @param dolls bounds on any group of the senders from each one on
    Subtree(const SenderTable& senders,
            const std::vector<double>& dolls,
            double threshold,
            Budget& budget)
        : best(threshold),
          m_senders(senders),
          m_dolls(dolls),
          m_budget(budget, 1), // A few parts have most of the work, so each may use all.
          m_hasModes(senders.radio.HasModes())
    {
    }

    /// @param depth groups of this size are listed in parts, and not searched
    void Search(Chosen root, std::size_t depth)
    {
        m_depth = depth;
        m_first = root.front();
        const uint32_t last = root.back();
        root.pop_back();
        m_chosen = std::move(root);
        m_levels.reserve(m_senders.GetCount() + 2); // References to levels must stay valid.
        m_levels.resize(m_chosen.size() + 1);
        m_senders.Set(m_chosen, m_levels.back().state);
        Include(last);
        m_levels = std::vector<Level>(); // By the thread that made them.
    }

    double best;
    Chosen found; //!< Empty unless a group has beaten the threshold
    std::vector<Chosen> parts;
    double work{0};
    bool isCutShort{false};

  private:
    struct Level
    {
        SenderTable::State state;
        std::vector<double> rest; //!< The most that the senders from each one on can add
    };

    /// Of the senders of one node, only the best can count.
    void SumRest(Level& level, uint32_t from) const
    {
        const std::vector<double>& values = level.state.value;
        level.rest.resize(m_senders.GetCount() + 1);
        double rest = 0;
        for (auto k = static_cast<uint32_t>(m_senders.GetCount()); k-- > from;)
        {
            const double with =
                values[k] + (m_hasModes ? level.rest[m_senders.GetNextNode(k)] : rest);
            level.rest[k] = rest = std::min(m_dolls[k], m_hasModes ? std::max(rest, with) : with);
        }
    }

    uint16_t CountOpenChannels() const
    {
        uint16_t highest = 0;
        for (std::size_t i = 0; m_hasModes && i < m_chosen.size(); ++i)
        {
            highest = std::max(highest, m_senders.GetChannel(m_chosen[i]));
        }
        return m_senders.radio.CountOpenChannels(highest + 1);
    }

    /// Explores the groups of the chosen senders, the next, and any later.
    void Include(uint32_t next)
    {
        const std::size_t depth = m_chosen.size();
        m_levels.resize(std::max(m_levels.size(), depth + 2));
        Level& level = m_levels[depth + 1];
        m_senders.Add(m_levels[depth].state, next, level.state, m_first);
        work += m_senders.GetWork(m_first);
        isCutShort = m_budget.IsSpent(work);
        const std::vector<double>& values = level.state.value;
        double value = values[next];
        double least = value;
        for (auto sender : m_chosen)
        {
            value += values[sender];
            least = std::min(least, values[sender]);
        }
        if (least == 0 || value + m_dolls[m_senders.GetNextNode(next)] <= best)
        {
            return;
        }
        m_chosen.push_back(next);
        if (value > best)
        {
            best = value;
            found = m_chosen;
        }
        const std::size_t count = m_senders.GetCount();
        const uint32_t from = m_senders.GetNextNode(next);
        SumRest(level, from);
        const uint16_t channels = CountOpenChannels();
        for (uint32_t k = from; !isCutShort && k < count && value + level.rest[k] > best; ++k)
        {
            // Those between are left out, and k's own part of the rest is known.
            if (values[k] <= 0 ||
                value + values[k] + level.rest[m_senders.GetNextNode(k)] <= best ||
                m_senders.GetChannel(k) >= channels)
            {
                continue;
            }
            if (m_chosen.size() + 1 == m_depth)
            {
                parts.emplace_back(m_chosen).push_back(k);
            }
            else
            {
                Include(k);
            }
        }
        m_chosen.pop_back();
    }

    const SenderTable& m_senders;
    const std::vector<double>& m_dolls;
    TaskBudget m_budget;
    bool m_hasModes;
    std::size_t m_depth{0};
    uint32_t m_first{0};
    Chosen m_chosen;
    std::vector<Level> m_levels; //!< The state with as many senders chosen as the index
};

class Dolls
{
  public:
    Dolls(const SenderTable& senders, Budget& budget, const GroupSink& sink)
        : m_senders(senders),
          m_budget(budget),
          m_sink(sink),
          m_dolls(senders.GetCount() + 1)
    {
    }

    double Run()
    {
        SenderTable::State alone;
        m_senders.Set({}, alone);
        double lastWork = 0;
        bool isWhole = true;
        for (auto first = static_cast<uint32_t>(m_senders.GetCount()); first-- > 0;)
        {
            const uint32_t next = m_senders.GetNextNode(first);
            m_dolls[first] = std::max(m_dolls[first + 1], m_dolls[next] + alone.value[first]);
            m_isOutermost = next == m_senders.GetNextNode(0);
            m_best = m_isOutermost ? std::max(m_best, m_level) : m_best;
            // The best so far bounds a doll only if all dolls inside it were searched to the end.
            if (isWhole && m_senders.GetChannel(first) < m_senders.radio.CountOpenChannels(0))
            {
                const double before = m_budget.context->meter.work;
                isWhole = m_budget.Spend(1) && Open(first, lastWork > SPLIT_DOLL_WORK);
                lastWork = m_budget.context->meter.work - before;
            }
            // A sender on another channel may have been left to its twin on the first, so a doll is
            // a whole node's.
            if (isWhole && (first == 0 || m_senders.GetNextNode(first - 1) != next))
            {
                std::for_each(&m_dolls[first], &m_dolls[next], [this](double& doll) {
                    doll = std::min(doll, m_best);
                });
            }
        }
        return m_dolls[0] * LOGARITHM_ROUNDING;
    }

  private:
    /// Searches the groups that begin with a sender. False if the budget ran out.
    bool Open(uint32_t first, bool isSplit)
    {
        Subtree top(m_senders, m_dolls, m_best, m_budget);
        top.Search({first}, isSplit ? SPLIT_DOLL_DEPTH : 0);
        bool isWhole = Merge(top);
        // In waves, so that later parts know of better groups whatever the threads' timing.
        for (std::size_t done = 0; isWhole && done < top.parts.size(); done += DOLL_PARTS_AT_ONCE)
        {
            std::vector<Subtree> wave(std::min(DOLL_PARTS_AT_ONCE, top.parts.size() - done),
                                      {m_senders, m_dolls, m_best, m_budget});
            m_budget.context->workers.ForEach(wave.size(), [&](std::size_t i) {
                wave[i].Search(top.parts[done + i], 0);
            });
            for (const auto& part : wave)
            {
                isWhole &= Merge(part);
            }
        }
        return isWhole;
    }

    bool Merge(const Subtree& part)
    {
        if (!part.found.empty())
        {
            m_level = m_sink(part.found);
            // An inner doll must be tight, or it bounds the outer ones badly.
            m_best = std::max({m_best, part.best, m_isOutermost ? m_level : 0});
        }
        return m_budget.Spend(part.work) && !part.isCutShort;
    }

    const SenderTable& m_senders;
    Budget& m_budget;
    const GroupSink& m_sink;
    std::vector<double> m_dolls;
    double m_best{0};
    double m_level{0};
    bool m_isOutermost{false};
};

} // namespace

double
GetBreadth(const RadioModel& radio)
{
    return std::log2(1.0 + radio.GetMostLevels() * radio.CountChannels());
}

double
BoundByRussianDolls(const SenderTable& senders, Budget& budget, const GroupSink& sink)
{
    return Dolls(senders, budget, sink).Run();
}

} // namespace ns3::mccr
