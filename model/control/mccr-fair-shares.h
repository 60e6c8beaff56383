// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_FAIR_SHARES_H
#define MCCR_FAIR_SHARES_H

#include "ns3/mccr-network-view.h"

#include <map>

namespace ns3::mccr
{

/// A MAC with this fraction of its room in use has more packets waiting above it.
constexpr double FULL_MAC = 0.9;

/// The seconds that backlogs take, one at a time.
double GetAirtime(const std::vector<Backlog>& backlogs);

/**
 * Shares airtime so that a link that needs less than an equal share gets all that it needs.
 * Airtime is what a link's bits would take alone. It is counted over rounds, by what was sent, so
 * a round may leave links out or be cut short.
 *
 * A queue of replies, such as TCP's, cannot show what it needs: once it is empty, more comes only
 * after the round. So it keeps its account while it is empty, and no round takes the other links
 * far ahead of it.
 */
class FairShares
{
  public:
    /**
     * Books what the backlogs have sent since the last call.
     * @param longDelay seconds; a short round does not bring replies sooner than this
     */
    void Update(const std::vector<Backlog>& backlogs, double longDelay);

    /**
     * Lowers the bits of backlogs to their shares. Those whose turn has not come are taken out.
     * @param level their priority; each has accounts of its own
     * @param seconds the airtime to share
     * @param headerBits what a grant costs on top of its bits
     */
    void Share(std::vector<Backlog>& backlogs,
               std::size_t level,
               double seconds,
               double headerBits);

    /// Whether the last round gave a queue less than it had.
    bool IsHeldBack(uint64_t queue) const;

    bool IsAnyHeldBack() const;

    /// Whether Share has left airtime unused since Update, so that replies come sooner.
    bool AwaitsReplies() const
    {
        return m_awaitsReplies;
    }

  private:
    struct Account
    {
        std::array<double, PRIORITIES> used{}; //!< Seconds beyond the link that has had least
        Backlog last;                          //!< As the last round found it
        bool isHeldBack{false};
        Time lastSeen; //!< When a round last found it waiting
    };

    /// Counts the accounts from that of the link that has had least and wants more, if any does.
    void Rebase(std::size_t level, double least);

    /// The level up to which some seconds fill the accounts; infinite if all backlogs fit.
    double FindWaterLevel(const std::vector<Backlog>& backlogs,
                          std::size_t level,
                          double seconds) const;

    /// The level of a backlog's account once all of it is sent.
    double GetFullLevel(const Backlog& backlog, std::size_t level) const;

    std::map<uint64_t, Account> m_accounts; //!< Of the queues that wait, or await replies
    double m_lead{0}; //!< Seconds by which links may get ahead of a queue of replies
    bool m_awaitsReplies{false};
};

} // namespace ns3::mccr

#endif // MCCR_FAIR_SHARES_H
