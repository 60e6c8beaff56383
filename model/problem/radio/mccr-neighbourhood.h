// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_NEIGHBOURHOOD_H
#define MCCR_NEIGHBOURHOOD_H

#include "../mccr-deadline.h"
#include "../mccr-timeline.h"
#include "../mccr-workers.h"

#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/// A network's powers in two parts: the strong ones in lists, and the many weak ones in bulk.
class Neighbourhood
{
  public:
    /// Beyond a receiver's loudest senders, the rest change little from one step to the next.
    static constexpr std::size_t STRONG_INTERFERERS = 96;

    /// A link at which another's sender is strong.
    struct Victim
    {
        uint32_t link;
        float power;
    };

    /// For GROUP_BLOCK groups: [link * GROUP_BLOCK + group].
    using Block = std::vector<float>;

    Neighbourhood(const Problem& problem, const Deadline& deadline, Workers& workers);

    /// Those that it harms most come first.
    const std::vector<Victim>& GetVictims(uint32_t link) const
    {
        return m_victims[link];
    }

    /// The work that it took to make, in rates evaluated.
    double GetSetUpWork() const;

    /// The work of one call to GetHeard or GetHarm.
    double GetBlockWork() const;

    Block MakeBlock() const;

    /// For each link, the weak power that it hears from those whose entry is 1.
    Block GetHeard(const Block& active) const;

    /// For each link, the sum of its weak powers times the entries of those that hear them.
    Block GetHarm(const Block& sensitivity) const;

  private:
    Block Multiply(const Block& in, bool isTransposed) const;

    const Problem& m_problem;
    const Deadline& m_deadline;
    Workers& m_workers;
    std::vector<std::vector<Victim>> m_victims;
    std::vector<double> m_weakest; //!< Per link, the most that a power at it can be and be weak
};

} // namespace ns3::mccr

#endif // MCCR_NEIGHBOURHOOD_H
