// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_PROBLEM_H
#define MCCR_PROBLEM_H

#include "ns3/mccr-radio-choices.h"
#include "ns3/mccr-rate-function.h"
#include "ns3/mccr-receiver-rules.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace ns3::mccr
{

/**
 * @ingroup mccr-problem
 * A sender with a queue for one receiver. Nodes are any numbers that tell them apart.
 */
struct Link
{
    uint32_t sender;   //!< The sending node
    uint32_t receiver; //!< The receiving node
    double demand;     //!< Bits to deliver
};

/**
 * @ingroup mccr-problem
 * The SINR from powers in units of the noise.
 * @param signal a link's power at its receiver, over the noise
 * @param interference that of all other active senders there
 * @return its SINR, before despreading
 */
template <typename Real>
constexpr Real
GetSinr(Real signal, Real interference)
{
    return signal / (1 + interference);
}

class FlowSet;
class PowerLevels;
class RadioModel;
enum class Routing : uint8_t;
struct LinkScales;
struct RoutedFlows;

/**
 * @ingroup mccr-problem
 * A minimum-time scheduling problem, validated when it is built and immutable after.
 *
 * All powers are in units of the noise at the receiver. In a group of active links, link i has
 * the SINR `GetPower(i, i) / (1 + sum over the other links k of GetPower(k, i))`. A sender that
 * would take the link's receiver under ReceiverRules::lockSnr has so much power there that the link
 * gets no rate.
 */
class Problem
{
  public:
    /// The most links into one receiver, each from a sender of its own.
    static constexpr std::size_t MAX_ONE_RECEIVER_LINKS = 2000000;
    /// The most links in any other topology, which needs a matrix of powers.
    static constexpr std::size_t MAX_GENERAL_LINKS = 20000;

    /// The power that one node delivers to another, over the noise there. Linear, not dB.
    using Snr = std::function<double(uint32_t sender, uint32_t receiver)>;

    /**
     * A problem of links, which are one hop each.
     * @param links the links, numbered from 0 in this order
     * @param snr asked once for each pair of a sender and a receiver, and not kept
     * @param rate the rate at an SINR
     * @param rules what receivers need besides the SINR
     * @throws LinkError if a link or a power makes no sense, or a link with demand has no rate
     * @throws Error if there are too many links
     */
    Problem(std::vector<Link> links,
            const Snr& snr,
            RateFunction rate,
            const ReceiverRules& rules = {});

    /**
     * A problem of links, from a matrix that has every pair of a sender and a receiver.
     * @param links the links
     * @param snr snr[sender][receiver], by node
     * @param rate the rate at an SINR
     * @param rules what receivers need besides the SINR
     */
    Problem(std::vector<Link> links,
            const std::vector<std::vector<double>>& snr,
            RateFunction rate,
            const ReceiverRules& rules = {});

    /**
     * A problem whose bits may be relayed. Its links are the hops of the shortest routes, with
     * their loads. With optimal routing a solution has hops of its own, in Solution::routing.
     * With direct routing the flows are its links, and a solution has no routes.
     * @param flows the flows and the relays
     * @param routing how routes are chosen
     * @param snr asked for pairs of the nodes, and not kept
     * @param rate the rate at an SINR
     * @param rules what receivers need besides the SINR
     * @throws FlowError if a flow has no route
     * @throws Error if a power makes no sense, or the network is beyond the limits of FlowSet
     */
    Problem(const FlowSet& flows,
            Routing routing,
            const Snr& snr,
            RateFunction rate,
            const ReceiverRules& rules = {});

    /**
     * A problem of flows, from a matrix that has every pair of their nodes.
     * @param flows the flows and the relays
     * @param routing how routes are chosen
     * @param snr snr[sender][receiver], by node
     * @param rate the rate at an SINR
     * @param rules what receivers need besides the SINR
     */
    Problem(const FlowSet& flows,
            Routing routing,
            const std::vector<std::vector<double>>& snr,
            RateFunction rate,
            const ReceiverRules& rules = {});

    /**
     * For the module's controllers: a problem in which each link has powers of its own.
     * @param base the problem by the channel's model
     * @param scales how each link differs from it
     */
    Problem(const Problem& base, const LinkScales& scales);

    /**
     * Makes a copy with other choices.
     * @param choices power levels, channels and slots, in place of those that it has
     * @return this problem with them. The two share their powers, so that costs little.
     * @throws Error if the choices make no sense, or the slot is too short for the demands
     */
    Problem With(const RadioChoices& choices) const;

    /// @return its power levels, channels and slot
    const RadioChoices& GetChoices() const
    {
        return m_choices;
    }

    /// @return whether a transmission has a choice of levels or of channels
    bool HasModes() const;

    /**
     * @param link a link
     * @return the levels of its sender, as factors on its powers: 1, and then descending
     */
    const std::vector<double>& GetLevels(std::size_t link) const;

    /// @return the links
    const std::vector<Link>& GetLinks() const
    {
        return m_links;
    }

    /// @return the rate at an SINR
    const RateFunction& GetRateFunction() const
    {
        return m_rate;
    }

    /// @return whether a receiver decodes only one link at a time
    bool HasSingleReception() const
    {
        return m_singleReception;
    }

    /// @return whether all links end at one receiver and each has a sender of its own
    bool HasOneReceiver() const
    {
        return m_oneReceiver;
    }

    /**
     * @param from a link
     * @param to a link, possibly the same
     * @return the power of the sender of @p from at the receiver of @p to, at its highest level
     */
    double GetPower(std::size_t from, std::size_t to) const
    {
        return GetPowersAt(to)[from];
    }

    /**
     * @param to a link
     * @return the powers of all links' senders at its receiver, by link
     */
    const double* GetPowersAt(std::size_t to) const
    {
        return m_power.get() + (m_oneReceiver ? 0 : to * m_links.size());
    }

    /**
     * @param link a link
     * @param interference the power of the other senders at its receiver
     * @return its rate in bit/s, at its highest power level
     */
    double GetRate(std::size_t link, double interference = 0) const;

    /**
     * @param a a link
     * @param b a link
     * @return whether a node that they share keeps them from being active together
     */
    bool InConflict(std::size_t a, std::size_t b) const;

    /**
     * @param x a link
     * @param y a link
     * @param singleReception whether a receiver decodes only one link at a time
     * @return whether a node that they share keeps them from being active together
     */
    static bool Clash(const Link& x, const Link& y, bool singleReception)
    {
        return x.sender == y.sender || x.sender == y.receiver || x.receiver == y.sender ||
               (singleReception && x.receiver == y.receiver);
    }

    /// @return the seconds needed with one link at a time, each in whole slots if there are any
    double GetTdmaLength() const
    {
        return m_tdmaLength;
    }

    /// @return its flows and routes, for the module's own solver; null with direct routing or links
    const RoutedFlows* GetRoutedFlows() const
    {
        return m_routed.get();
    }

    /// @return its physics, for the module's own solver
    const RadioModel& GetRadioModel() const
    {
        return *m_radio;
    }

  private:
    /**
     * @param snr the powers between nodes
     * @return one row of them for each link
     */
    std::vector<double> ReadPowers(const Snr& snr) const;

    /// Sets m_tdmaLength.
    void SumTdmaLength();

    std::vector<Link> m_links;                   //!< The links
    RateFunction m_rate;                         //!< The rate at an SINR
    bool m_singleReception;                      //!< One link at a time per receiver
    bool m_oneReceiver{false};                   //!< Whether m_power needs only one row
    std::shared_ptr<const double> m_power;       //!< One row for each receiving link
    RadioChoices m_choices;                      //!< Levels, channels and slot
    std::shared_ptr<const PowerLevels> m_levels; //!< Null without a choice of them
    double m_tdmaLength{0};                      //!< Seconds
    std::shared_ptr<const RadioModel> m_radio;   //!< It shares m_power
    std::shared_ptr<const RoutedFlows> m_routed; //!< Null without routing
};

} // namespace ns3::mccr

#endif // MCCR_PROBLEM_H
