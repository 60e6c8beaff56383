// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SENDER_TABLE_H
#define MCCR_SENDER_TABLE_H

#include "mccr-radio-model.h"

#include <optional>

namespace ns3::mccr
{

/**
 * Weighted modes laid out for the vector units, so that one step tells what every one of them would
 * get beside a group.
 *
 * A *sender* here is a node at one level on one channel, with the links that it may serve. Once it
 * is fixed who sends, each takes its best link by itself. Where the radio model does not allow
 * that, or two nodes could reach a receiver that cannot take both, a mode is a sender of its own.
 */
class SenderTable
{
  public:
    /// The interference at each link, and the value that each sender has, or would have if it
    /// joined.
    struct State
    {
        std::vector<double> interference;
        std::vector<double> value;
        std::vector<double> ackAffectance; //!< By sender; empty without acknowledgements
    };

    /// None if it would take too much memory. The model must outlive it.
    /// @param weights by link
    static std::optional<SenderTable> Make(const RadioModel& radio,
                                           const std::vector<double>& weights);

    /// Those of the highest value alone come first.
    std::size_t GetCount() const
    {
        return m_senders.size();
    }

    /// The work of one call to Add from this sender on.
    double GetWork(std::size_t first = 0) const;

    /// The state in which these send.
    void Set(const std::vector<uint32_t>& active, State& state) const;

    /**
     * Switches a sender on.
     * @param first the sender from which on the result is wanted
     */
    void Add(const State& before, uint32_t sender, State& after, std::size_t first) const;

    /// The modes that these senders pick.
    Group GetModes(const std::vector<uint32_t>& active) const;

    /// With levels or channels, the senders of one node are next to each other. This is the first
    /// after those.
    uint32_t GetNextNode(uint32_t sender) const
    {
        return m_nextNode[sender];
    }

    uint16_t GetChannel(uint32_t sender) const
    {
        return m_senders[sender].front().channel;
    }

    const RadioModel& radio;

  private:
    SenderTable(const RadioModel& ofLinks,
                std::vector<Group> senders,
                const std::vector<double>& weights);

    /// Sorts the senders, and sets m_nextNode.
    void Order(const std::vector<double>& weights);

    /// Sets a state to some interference plus a row times a factor, from a sender on.
    void Apply(const double* interference,
               double factor,
               const double* row,
               std::size_t first,
               State& after) const;

    /// Adds a sender's acknowledgement, and takes the value from all whose own then fails.
    void AddAck(uint32_t sender, std::size_t first, State& state) const;

    std::vector<Group> m_senders; //!< The options of each
    std::vector<uint32_t> m_nextNode;
    std::size_t m_stride{0};
    std::size_t m_options{1};
    std::vector<double> m_signal;         //!< [option * stride + sender]
    std::vector<double> m_weight;         //!< As m_signal
    std::vector<double> m_powers;         //!< One such array for each sender
    std::vector<double> m_ackAffectances; //!< [from * senders + to]. With acknowledgements, each
                                          //!< sender is one mode.
};

} // namespace ns3::mccr

#endif // MCCR_SENDER_TABLE_H
