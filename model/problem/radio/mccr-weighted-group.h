// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_WEIGHTED_GROUP_H
#define MCCR_WEIGHTED_GROUP_H

#include "mccr-group-state.h"
#include "mccr-kernels.h"

namespace ns3::mccr
{

/// What a link's rate counts for.
struct Weight
{
    double perBit{0};
    double cap{INFINITY}; //!< The rate beyond which it gains nothing
    /**
     * Another link of its sender, of no higher value alone, that the sender serves instead whenever
     * that gives more. The search treats the whole chain as its first link.
     */
    uint32_t alternative{GroupState::NO_LINK};
};

/**
 * A group whose value is the sum of weight times true rate. The members of each channel are packed
 * into blocks for the vector units, and a step looks at all of them.
 */
class WeightedGroup final : public GroupState
{
  public:
    /// The longest chain of alternatives.
    static constexpr std::size_t MOST_OPTIONS = 8;

    /**
     * @param weights by link. They and the model must outlive the group.
     * @param options the length of the longest chain among them
     */
    WeightedGroup(const RadioModel& ofLinks,
                  const std::vector<Weight>& weights,
                  std::size_t options = 1);

    /// Makes it these modes, less those that do not exist or conflict with an earlier one.
    void Assign(const Group& modes);

    Trial Try(uint32_t link, double threshold) override;
    double GetValueAt(uint32_t link, double interference) override;
    double GetRemovalGain(uint32_t link) override;

    Group GetModes() const;

    /// The members' modes, each with the link of its chain that is served.
    Group GetServedModes();

    double GetValue() const;

  private:
    struct Channel
    {
        std::vector<ResolvedMode> members;
        std::vector<double> values;         //!< By member, in whole blocks
        std::vector<double> ackAffectances; //!< By member; empty without acknowledgements
        // By GetPlace.
        std::vector<ResolvedMode> options;
        std::vector<double> signal;
        std::vector<double> weight;
        std::vector<double> cap;
        std::vector<double> heard;
    };

    /// What a link would hear on one channel.
    struct Reception
    {
        double interference;
        uint16_t channel;
        uint32_t loudest; //!< Its place among the channel's members
        double loudestPower;
    };

    void OnAdded(Mode mode) override;
    void OnRemoved(Mode mode) override;

    std::size_t GetPlace(std::size_t member, std::size_t option) const
    {
        return (member / LANES * m_options + option) * LANES + member % LANES;
    }

    /// What a mode hears from the members on a channel, but for a link.
    Reception Listen(const ResolvedMode& mode, uint16_t channel, uint32_t except);

    /// Of the members on a mode's channel, on its acknowledgement.
    double SumAckAffectance(Mode mode);

    /// The best link of a chain on its channel, and its value.
    std::pair<uint32_t, double> Pick(Mode first, double interference);

    /// Writes a member into its channel's arrays, with what it hears now.
    void Pack(Channel& channel, std::size_t member);

    /**
     * What the members of a block gain if a mode comes (1) or goes (-1).
     * @param isKept whether to keep the change, or only to try it
     */
    double Evaluate(Channel& channel,
                    std::size_t block,
                    const ResolvedMode& mode,
                    double sign,
                    bool isKept);

    /// What a mode would add, or some number up to the threshold if that is no more.
    double GetGain(Mode mode, const Reception& reception, double threshold);

    const std::vector<Weight>& m_weights;
    std::size_t m_options;
    std::vector<Channel> m_channels;
    std::vector<Reception> m_receptions; //!< Of the link being tried
};

} // namespace ns3::mccr

#endif // MCCR_WEIGHTED_GROUP_H
