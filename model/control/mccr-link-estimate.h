// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_LINK_ESTIMATE_H
#define MCCR_LINK_ESTIMATE_H

#include "../device/phy/mccr-transceiver.h"

#include <deque>

namespace ns3::mccr
{

/// The least SINR at which a rate function gives a rate, or a limit if that is lower.
double GetLeastSinr(const RateFunction& rate, double wanted, double limit);

/**
 * The reserve that a frame would have needed. Its fade covers the link's own signal and, through
 * the rate that was planned, the interferers of the same cell.
 *
 * @param rate within the margin
 * @param isAtCapacity whether the rate was chosen for this link alone
 */
Reserve GetNeededReserve(const Listener& planned,
                         const Measurement& met,
                         const RateFunction& rate,
                         bool isAtCapacity);

/**
 * Learns from one link's last frames how much worse than the model it is.
 *
 * The reserve is the one that would have carried most over those frames, which suits fading and
 * pulsed signals, and recovers only once most frames are better. A loss that they do not explain
 * means that the air has changed, and sets the reserve at once.
 */
class LinkEstimate
{
  public:
    /**
     * @param needed by a frame that has just ended
     * @param planned what its rate allowed for
     * @param rate within the margin
     * @return whether the air has changed, so that frames at the planned rate will go on failing
     */
    bool Add(const Reserve& needed,
             bool wasLost,
             const Listener& planned,
             const RateFunction& rate);

    /// For frames that are sent again when lost.
    Reserve GetReserve() const;

    /// For broadcasts, which are not.
    Reserve GetSafeReserve() const;

    /// Whether GetReserve() would carry clearly more than a planned one.
    bool Beats(const Listener& planned, const RateFunction& rate) const;

    /// Whether it has nothing left to say.
    bool IsClean() const;

  private:
    struct Sample
    {
        Reserve needed;
        int64_t tick;
    };

    /// For each n, the least reserve that covers the n best samples.
    std::vector<Reserve> GetCovers() const;

    /// The fraction of the samples that a reserve covers.
    double GetCoverage(const Reserve& reserve) const;

    std::deque<Sample> m_samples; //!< Oldest first
    Reserve m_best;               //!< Over the samples
    Reserve m_floor;              //!< Since the air changed, while it stays so
    std::size_t m_floorAge{0};    //!< In frames
    double m_cautionDb{0};        //!< Grows while the air goes on getting worse
    double m_mostFade{INFINITY};  //!< Until the next frame
    int m_losses{0};              //!< In a row
};

} // namespace ns3::mccr

#endif // MCCR_LINK_ESTIMATE_H
