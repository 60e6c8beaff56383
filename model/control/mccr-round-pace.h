// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUND_PACE_H
#define MCCR_ROUND_PACE_H

#include "mccr-fair-shares.h"

#include <limits>
#include <set>

namespace ns3::mccr
{

/**
 * Chooses how long rounds are. Long ones cost fewer headers and gain more from concurrency, but
 * urgent packets wait for them, and the queues of light links overflow.
 */
class RoundPace
{
  public:
    /// The attributes that it follows. Times are seconds.
    struct Limits
    {
        double longest;
        double urgent; //!< While packets of several priorities are about
        bool isFair;
        double leastShared{0}; //!< Fairness cuts no round shorter, if the MACs can fill it
    };

    /**
     * Starts a round.
     * @param shares as the last round left them
     * @return the seconds that it should last at most
     */
    double Begin(const std::vector<Backlog>& backlogs,
                 const FairShares& shares,
                 double headerBits,
                 const Limits& limits);

    /// Tells what the round serves, and how many seconds of airtime it packs into one.
    void NoteRound(const std::vector<Backlog>& served, Priority lowest, double gain);

    /// Whether a packet that has come should cut the round short.
    bool IsUrgent(const Backlog& backlog,
                  Priority priority,
                  double secondsLeft,
                  const FairShares& shares,
                  const Limits& limits);

    /// Whether one link at a time, taking so long, would keep up with the traffic.
    bool KeepsUp(double seconds) const;

    /// The seconds of airtime that recent rounds have packed into one.
    double GetGain() const
    {
        return m_gain;
    }

  private:
    void NoteTraffic(uint64_t queue, Priority priority);

    /// The seconds below which fairness cuts no round, given those that long delays call for.
    double FindLeastShared(const std::vector<Backlog>& backlogs, double wanted);

    double m_start{-1};   //!< Of the current round
    double m_interval{0}; //!< From the start of the round before
    double m_gain{1};
    double m_lightLimit{0};      //!< Keeps the queues of light links from filling; 0 for none
    std::set<uint64_t> m_served; //!< By the current round
    Priority m_lowest{Priority::CONTROL};         //!< Likewise
    std::array<double, PRIORITIES> m_busyUntil{}; //!< When each priority will count as gone
    uint64_t m_lastQueue{0};
    double m_sharedUntil{0}; //!< Until when several queues count as busy

    /// The least airtime that a full MAC has held for each of its links. It is kept, since a long
    /// round that tried again would lose packets again.
    double m_leastHeld{std::numeric_limits<double>::infinity()};
};

} // namespace ns3::mccr

#endif // MCCR_ROUND_PACE_H
