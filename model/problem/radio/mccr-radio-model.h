// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RADIO_MODEL_H
#define MCCR_RADIO_MODEL_H

#include "../mccr-mode.h"
#include "../mccr-rate-shape.h"
#include "mccr-detection.h"
#include "mccr-kernels.h"
#include "mccr-power-levels.h"

#include <array>

namespace ns3::mccr
{

/// A mode's use of something that not all modes can use at once, such as a node's radio.
struct Claim
{
    /// The use that nobody else can join.
    static constexpr uint16_t EXCLUSIVE = UINT16_MAX;

    bool Excludes(Claim other) const
    {
        return resource == other.resource && (use != other.use || use == EXCLUSIVE);
    }

    uint32_t resource; //!< Below RadioModel::CountResources()
    uint16_t use;      //!< Modes with the same use may hold the resource together
};

/// All that one mode claims.
using Claims = std::array<Claim, 2>;

/// Properties that not every radio has. A bound or a search that needs one asks for it.
struct Shortcuts
{
    /// No modes conflict, and each hears the sum of the others' signals.
    bool oneReceiver{false};
    /// Renumbering the channels changes no rate.
    bool channelsAlike{false};
    /// Whom a sender serves changes nothing for other modes, except at that receiver.
    bool interferenceBySender{false};
};

/// A mode whose powers have been looked up, for inner loops.
class ResolvedMode
{
  public:
    /// The power at its receiver from another mode on its channel.
    double GetPowerFrom(const ResolvedMode& other) const
    {
        return other.m_factor * (m_locks ? m_locks->Weigh(m_powers, other.m_column, m_column, m_row)
                                         : m_powers[other.m_column]);
    }

    /// The factor that its level puts on all its powers.
    double GetFactor() const
    {
        return m_factor;
    }

    Mode mode;
    double signal; //!< Its own power at its receiver; 0 if that is too weak to be detected

  private:
    friend class RadioModel;

    const double* m_powers; //!< At its receiver
    double m_factor;        //!< Of its level
    uint32_t m_column;      //!< Its place in any powers
    uint32_t m_row;         //!< Of m_powers
    const MeshLocks*
        m_locks; //!< Null unless m_powers have yet to be weighed for its receiver's lock
};

/**
 * The physics: which modes exist, which may be active together, and at what rates. All powers are
 * in units of the noise. Nodes are numbered from 0 here, in the order of their own numbers.
 *
 * Copies and selections share their powers, and so cost little.
 */
class RadioModel
{
  public:
    /// @param powers [to * links + from] by link and weighed for locks, or one row if all links
    /// have one receiver
    /// @param ackPowers likewise, from each link's receiver to each link's sender; null without
    /// acknowledgements
    RadioModel(const std::vector<Link>& links,
               std::shared_ptr<const double> powers,
               std::shared_ptr<const double> ackPowers,
               bool isOneRow,
               RateFunction rate,
               const ReceiverRules& rules);

    /**
     * Every pair of some nodes, as the link numbered receiver * nodes + sender.
     * @param names the nodes' own numbers, ascending
     * @param powers by link
     */
    RadioModel(std::vector<uint32_t> names,
               std::shared_ptr<const double> powers,
               RateFunction rate,
               const ReceiverRules& rules);

    /// This model with other power levels and channels.
    RadioModel With(const RadioChoices& choices) const;

    /// This model with fewer shortcuts, which must give the same optima more slowly.
    RadioModel With(Shortcuts allowed) const;

    /// The model of some of the links, which are numbered anew in this order.
    RadioModel Select(const std::vector<uint32_t>& links) const;

    const Shortcuts& GetShortcuts() const
    {
        return m_shortcuts;
    }

    // The modes

    uint32_t CountLinks() const
    {
        return m_links->size();
    }

    uint32_t CountNodes() const
    {
        return m_names->size();
    }

    uint32_t GetSender(uint32_t link) const
    {
        return (*m_links)[link].sender;
    }

    uint32_t GetReceiver(uint32_t link) const
    {
        return (*m_links)[link].receiver;
    }

    uint32_t CountSenders() const
    {
        return m_senders;
    }

    uint16_t CountLevels(uint32_t link) const
    {
        return m_mostLevels == 1 ? 1 : GetLevels(GetSender(link)).size();
    }

    uint16_t GetMostLevels() const
    {
        return m_mostLevels;
    }

    /// Of alike channels, no more than can be in use at once.
    uint16_t CountChannels() const
    {
        return m_channels;
    }

    /// The channels to try beside a group on the first so many. One unused one may stand for all.
    uint16_t CountOpenChannels(uint16_t used) const
    {
        return m_shortcuts.channelsAlike ? std::min<uint16_t>(m_channels, used + 1) : m_channels;
    }

    bool HasModes() const
    {
        return m_mostLevels > 1 || m_channels > 1;
    }

    /// Puts a group in order of link, and numbers alike channels in the order of their first use.
    Group ToCanonical(Group group) const;

    // What may be active together

    /// Every rule on concurrent transmissions is a claim here.
    Claims GetClaims(Mode mode) const
    {
        const uint16_t listening = m_singleReception ? Claim::EXCLUSIVE : mode.channel;
        return {{{GetSender(mode.link), Claim::EXCLUSIVE}, {GetReceiver(mode.link), listening}}};
    }

    uint32_t CountResources() const
    {
        return CountNodes();
    }

    /// Why a transmission cannot start, by the places of its own and another's claim in Claims.
    const char* DescribeConflict(std::size_t own, std::size_t other) const;

    bool InConflict(Mode a, Mode b) const
    {
        const Claims others = GetClaims(b);
        bool conflicts = false;
        for (const Claim& own : GetClaims(a))
        {
            for (const Claim& other : others)
            {
                conflicts |= own.Excludes(other);
            }
        }
        return conflicts;
    }

    /// Whether no receiver can decode two links at once: by rule, or as each must be the louder.
    bool DecodesOneAtATime() const;

    // At what rates

    ResolvedMode Resolve(Mode mode) const
    {
        const Entry& entry = (*m_links)[mode.link];
        ResolvedMode resolved;
        resolved.mode = mode;
        resolved.m_powers = m_powers.get() + entry.row * m_stride;
        resolved.m_factor = mode.level == 0 ? 1 : GetLevels(entry.sender)[mode.level];
        resolved.m_column = entry.column;
        resolved.m_row = entry.row;
        resolved.m_locks = m_locks.get();
        resolved.signal = resolved.m_factor * resolved.m_powers[entry.column];
        if (resolved.signal < entry.leastSignal)
        {
            resolved.signal = 0;
        }
        return resolved;
    }

    double GetSignal(Mode mode) const
    {
        return Resolve(mode).signal;
    }

    /// The power that one mode puts into the receiver of another.
    double GetInterference(Mode from, Mode to) const
    {
        return from.channel == to.channel ? Resolve(to).GetPowerFrom(Resolve(from)) : 0;
    }

    /// Bits per second.
    double GetRate(const ResolvedMode& mode, double interference) const
    {
        const double sinr = interference < BLOCKED / 2 ? GetSinr(mode.signal, interference) : 0;
        const RateShape* shape = m_rate.GetShape();
        return shape && !m_rate.IsShannon() ? shape->LookUp(sinr) : m_rate(sinr);
    }

    double GetRate(Mode mode, double interference = 0) const
    {
        return GetRate(Resolve(mode), interference);
    }

    /// Appraise for any rate function: the value of many modes at once, after a change in
    /// interference.
    void Evaluate(const SenderArrays& senders,
                  std::size_t first,
                  const double* interference,
                  double factor,
                  const double* row,
                  double* sum,
                  double* value) const;

    bool HasAcks() const
    {
        return m_ackPowers != nullptr;
    }

    /**
     * The interference that one mode's acknowledgement puts on another's, over the most that this
     * can bear, or 0 without acknowledgements. A mode has a rate only while these add up to 1 at
     * most. It is capped at 2, so that sums of them keep their precision.
     */
    double GetAckAffectance(Mode from, Mode to) const;

    /// The rate of a mode when one other is active; 0 if the two conflict.
    double GetRateBeside(Mode mode, Mode other) const
    {
        return InConflict(mode, other) || (HasAcks() && GetAckAffectance(other, mode) > 1)
                   ? 0
                   : GetRate(mode, GetInterference(other, mode));
    }

    /// The rate that a mode loses for each unit more of interference. Steps are smoothed.
    double GetSlope(const ResolvedMode& mode, double interference) const;

    /// The most interference at which a mode still has a rate. It must have that rate alone.
    double GetTolerance(Mode mode, double rate) const;

    /// The interference at each mode of a group. It is BLOCKED where the acknowledgement fails.
    std::vector<double> GetInterference(const Group& group) const;

    /// The rate of each mode of a group that has no conflict.
    std::vector<double> GetRates(const Group& group) const;

    /// The rate of each of any modes. Those in a conflict get 0.
    std::vector<double> GetRatesDespiteConflicts(const Group& group) const;

    /// The ackPowers that it was made with.
    const std::shared_ptr<const double>& GetAckPowers() const
    {
        return m_ackPowers;
    }

    /// What an acknowledgement needs; 0 without them.
    double GetAckSinr() const
    {
        return m_ackSinr;
    }

    /// Of a model of every pair of nodes: its powers and its rules as a Problem takes them. Both
    /// refer to this model.
    std::pair<Problem::Snr, ReceiverRules> DescribeNodes() const;

    const RateFunction& GetRateFunction() const
    {
        return m_rate;
    }

  private:
    struct Entry
    {
        uint32_t sender;
        uint32_t receiver;
        uint32_t row;          //!< Of the powers at its receiver
        uint32_t column;       //!< Of its sender in any row
        double leastSignal{0}; //!< With which it carries anything
    };

    const std::vector<double>& GetLevels(uint32_t node) const
    {
        return m_levels->Of((*m_names)[node]);
    }

    /// The power at one link's sender from another's receiver.
    double GetAckPower(const Entry& from, const Entry& to) const
    {
        return m_ackPowers.get()[to.column * m_stride + from.row];
    }

    /// Sets the links, with what the rules ask of each.
    void SetLinks(std::vector<Entry> entries, const ReceiverRules& rules);
    /// The sum of the powers at each mode of a group.
    std::vector<double> SumPowers(const Group& group) const;
    void FindShortcuts(bool isOneRow);
    void CountModes(uint32_t channels);

    std::shared_ptr<const std::vector<uint32_t>> m_names;
    std::shared_ptr<const std::vector<Entry>> m_links;
    std::shared_ptr<const double> m_powers;
    std::shared_ptr<const double> m_ackPowers; //!< Null without acknowledgements
    double m_ackSinr;
    std::size_t m_stride;
    std::shared_ptr<const std::vector<double>> m_leastSnr; //!< By node; null if any signal will do
    std::shared_ptr<const MeshLocks>
        m_locks; //!< Null unless powers are by node, and receivers lock
    std::shared_ptr<const PowerLevels> m_levels{std::make_shared<PowerLevels>()};
    RateFunction m_rate;
    bool m_singleReception;
    Shortcuts m_shortcuts;
    uint32_t m_senders{0};
    uint16_t m_mostLevels{1};
    uint16_t m_channels{1};
};

/// The place of a node's number in an ascending list that has it.
uint32_t FindPlace(const std::vector<uint32_t>& names, uint32_t name);

} // namespace ns3::mccr

#endif // MCCR_RADIO_MODEL_H
