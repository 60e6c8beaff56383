// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ACTIVE_SENDERS_H
#define MCCR_ACTIVE_SENDERS_H

#include "../../../problem/radio/mccr-sender-table.h"

namespace ns3::mccr
{

/// The senders of one group, packed together, so that trying a change costs nothing for the many
/// that are silent.
class ActiveSenders
{
  public:
    static constexpr uint32_t NOBODY = UINT32_MAX;

    /// The senders must outlive it.
    explicit ActiveSenders(const Senders& senders)
        : m_senders(senders),
          m_all(senders.GetArrays())
    {
    }

    /// Returns their worth.
    double Set(const std::vector<uint32_t>& active);

    /// The worth with one more and one less. Taking a power out loses precision, so that is an
    /// estimate.
    double Try(uint32_t joiner, uint32_t leaver);

    double work{0};

  private:
    /// Copies a sender's links to a place in the packed arrays.
    void Pack(uint32_t sender, std::size_t place);

    /// Sums what a joiner hears anew, where a block has drowned it. A node that changes its level
    /// is such a one.
    void Unblock(uint32_t joiner, uint32_t leaver);

    const Senders& m_senders;
    SenderArrays m_all;
    std::vector<uint32_t> m_members;    //!< The last place is for a joiner
    std::vector<double> m_interference; //!< At the links of all senders
    std::size_t m_stride{0};
    std::vector<double> m_signal; //!< [option * stride + place]
    std::vector<double> m_weight; //!< Likewise
    std::vector<double> m_heard;  //!< Likewise
    std::vector<double> m_change; //!< Likewise
    Senders::State m_trial;
};

} // namespace ns3::mccr

#endif // MCCR_ACTIVE_SENDERS_H
