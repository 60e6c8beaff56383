// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ACKNOWLEDGER_H
#define MCCR_ACKNOWLEDGER_H

#include "mccr-interference.h"

#include <set>

namespace ns3::mccr
{

class Transceiver;

/// An acknowledgement on a spectrum channel.
struct AckParameters : public SpectrumSignalParameters
{
    Ptr<SpectrumSignalParameters> Copy() const override
    {
        return Create<AckParameters>(*this);
    }

    std::shared_ptr<const Frame> frame; //!< That it answers
};

/**
 * Sends and judges the acknowledgements of one radio.
 *
 * In a slot, all data goes first and all acknowledgements after it, so two acknowledgements meet
 * exactly if their frames did. To get that in any schedule and at no cost in airtime, a receiver
 * answers for as long as the frame lasts, and radios sum these signals apart from all others.
 */
class Acknowledger
{
  public:
    /// @param report hears of each awaited frame that arrived, once it is acknowledged or given up
    Acknowledger(Transceiver& radio, std::function<void(const Frame&)> report);

    /// The answer to a frame that begins to arrive now.
    Ptr<AckParameters> CreateAnswer(const std::shared_ptr<const Frame>& frame, Time airtime) const;

    /// Gives a frame of this radio up after a delay, or later if it is still being judged then.
    void Await(const std::shared_ptr<const Frame>& frame, Time delay);

    /// Takes any radio's acknowledgement from the channel.
    void StartRx(Ptr<AckParameters> ack);

  private:
    void Hear(Ptr<AckParameters> ack);
    void EndRx(uint16_t channel, uint64_t key);
    Interference& GetAir(uint16_t channel);

    Transceiver& m_radio;
    std::function<void(const Frame&)> m_report;
    std::map<uint16_t, Interference> m_air; //!< By channel
    std::set<const Frame*> m_awaited;
};

} // namespace ns3::mccr

#endif // MCCR_ACKNOWLEDGER_H
