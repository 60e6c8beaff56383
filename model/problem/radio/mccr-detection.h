// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DETECTION_H
#define MCCR_DETECTION_H

#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/// Whether the rules let a receiver decode only one link at a time.
inline bool
ImpliesSingleReception(const ReceiverRules& rules)
{
    return rules.singleReception || rules.leastSnr || rules.lockSnr || rules.ackSinr;
}

/// The weakest signal that a node detects; 0 if any will do. Throws Error if it makes no sense.
double ReadLeastSnr(const ReceiverRules& rules, uint32_t node);

/// Whether the rules can leave a link without a rate although its SNR has one.
inline bool
RestrictsLinks(const ReceiverRules& rules)
{
    return rules.leastSnr || rules.ackSinr || rules.carries;
}

/**
 * The weakest signal with which a link carries anything; infinite if no signal will do.
 * @param ackSnr at its sender; it counts only with acknowledgements
 */
double ReadLeastSignal(const ReceiverRules& rules,
                       uint32_t sender,
                       uint32_t receiver,
                       double ackSnr);

/// The SINR that an acknowledgement needs; 0 if there are none. Throws Error if it makes no sense.
double ReadAckSinr(const ReceiverRules& rules);

/**
 * One receiver that locks on to the first frame that it hears.
 *
 * A sender that would take the receiver counts as louder there than it is: so loud that the link
 * has no rate at any power level at which that sender is still heard. Searches and bounds thus keep
 * the rule without knowing it.
 */
class ReceiverLock
{
  public:
    /// Throws Error if the rules or the rate make no sense for a lock.
    ReceiverLock(const ReceiverRules& rules, uint32_t node, const RateFunction& rate);

    double GetLockSnr() const
    {
        return m_lockSnr;
    }

    /**
     * The power that another sender counts with against a link. Powers are at the highest level.
     * @param lead the seconds by which it arrives before the link's own signal
     */
    double Weigh(double power, double signal, double lead) const;

  private:
    double m_lockSnr;
    double m_captureWindow;
    double m_leastSinr; //!< Of the lowest rate
};

/// The seconds that a signal takes. Throws Error if they make no sense.
double ReadDelay(const ReceiverRules& rules, uint32_t sender, uint32_t receiver);

/// The locks of some nodes, of which any pair may become a hop. Here nodes go by their places.
class MeshLocks
{
  public:
    /// @param names the nodes' own numbers
    MeshLocks(const ReceiverRules& rules,
              const std::vector<uint32_t>& names,
              const RateFunction& rate);

    double GetLockSnr(uint32_t node) const
    {
        return m_locks[node].GetLockSnr();
    }

    double GetCaptureWindow() const
    {
        return m_captureWindow;
    }

    double GetDelay(uint32_t sender, uint32_t receiver) const
    {
        return m_delays[receiver * m_locks.size() + sender];
    }

    /// @param powers at the hop's receiver, by sender
    double Weigh(const double* powers, uint32_t other, uint32_t sender, uint32_t receiver) const;

  private:
    std::vector<ReceiverLock> m_locks;
    std::vector<double> m_delays;
    double m_captureWindow;
};

/**
 * Weighs the powers of links for receivers that lock.
 * @param powers [to * links + from]
 */
void WeighForLocks(std::vector<double>& powers,
                   const std::vector<Link>& links,
                   const ReceiverRules& rules,
                   const RateFunction& rate);

} // namespace ns3::mccr

#endif // MCCR_DETECTION_H
