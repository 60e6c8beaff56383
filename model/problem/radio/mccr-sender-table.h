// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SENDER_TABLE_H
#define MCCR_SENDER_TABLE_H

#include "mccr-kernels.h"
#include "mccr-radio-model.h"

#include <optional>

namespace ns3::mccr
{

/// For each sender, the modes of which it picks one. A node is a sender of its own at each of its
/// levels and on each channel, and those block one another.
using Choices = std::vector<std::vector<Mode>>;

/**
 * Sorts the modes of some links into choices that limit no other. Once it is fixed who sends, each
 * then picks its best link by itself. Where two senders want one receiver that cannot take both,
 * and could both reach it at once, each of those modes is a choice of its own, which blocks its
 * rivals.
 */
Choices FindChoices(const RadioModel& radio, const std::vector<uint32_t>& links);

/// The senders at one level on one channel that are about as hard to search as one with these
/// choices.
double GetBreadth(const RadioChoices& choices);

/// The choices that have a price, those worth most alone first, laid out for the vector units.
class Senders
{
  public:
    /// The interference at each link, and what each sender is worth, or would be if it joined.
    struct State
    {
        std::vector<double> interference;
        std::vector<double> value;
    };

    /// @param weights per link of the set
    Senders(const RadioModel& radio, const Choices& choices, const std::vector<double>& weights);

    std::size_t GetCount() const
    {
        return m_links.size();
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

    /// The power of one sender at the first link of another.
    double GetPower(uint32_t from, uint32_t to) const
    {
        return GetRow(from)[to];
    }

    /// The modes that these senders pick.
    Group GetModes(const std::vector<uint32_t>& active) const;

    /// The sender of a mode, unless that has no price.
    std::optional<uint32_t> Find(Mode mode) const;

    /// With levels or channels, the senders of one node are next to each other. This is the first
    /// after those.
    uint32_t GetNextNode(uint32_t sender) const
    {
        return m_nextNode[sender];
    }

    uint16_t GetChannel(uint32_t sender) const
    {
        return m_links[sender].front().channel;
    }

    bool HasModes() const
    {
        return m_levels * m_channels > 1;
    }

    // For those who pack some of the senders into arrays of their own.

    SenderArrays GetArrays() const;

    /// The power of one sender at each link, laid out as the arrays are.
    const double* GetRow(uint32_t from) const
    {
        return &m_powers[from * m_signal.size()];
    }

    void SumRows(const std::vector<uint32_t>& active, std::vector<double>& interference) const;

    /// Adds a row times a factor to the interference, and appraises the senders from the first on.
    void Apply(const SenderArrays& arrays,
               const double* interference,
               double factor,
               const double* row,
               std::size_t first,
               State& after) const;

    double GetWork(const SenderArrays& arrays, std::size_t first) const;

  private:
    /// Sorts the senders, and sets m_nextNode.
    void Order(const RadioModel& radio, const std::vector<double>& weights);
    std::size_t GetPlace(Mode mode) const;

    /// The weight times the rate of the link at a place in some arrays.
    double GetValue(const SenderArrays& arrays, std::size_t at, double interference) const;

    const RateFunction& m_rate;
    Choices m_links;
    std::size_t m_levels;
    std::size_t m_channels;
    std::vector<uint32_t> m_senderOf; //!< By the place of a mode
    std::vector<uint32_t> m_nextNode;
    std::size_t m_stride{0};
    std::size_t m_options{1};
    std::vector<double> m_signal; //!< [option * stride + sender]
    std::vector<double> m_weight; //!< Likewise
    std::vector<double> m_powers; //!< One such array for each sender
};

} // namespace ns3::mccr

#endif // MCCR_SENDER_TABLE_H
