// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SCENARIO_H
#define MCCR_SCENARIO_H

#include "ns3/mccr-flows.h"
#include "ns3/mccr-network.h"

#include <optional>

namespace ns3::mccr
{

/**
 * @ingroup mccr-results
 * The radio that all nodes of a scenario have, with the names and defaults of mccr-schedule's
 * flags. Set the members by name: more may be added.
 */
struct RadioParameters
{
    double txPowerDbm{30};              //!< With power levels, the highest
    double noiseDbm{-100};              //!< Total over the band
    double exponent{4};                 //!< Of the path loss, where the network has no gains
    double referenceLossDb{0};          //!< The path loss at 1 m and closer, where it has none
    double bandwidthHz{1e6};            //!< Before spreading
    double spreadingGain{1};            //!< Factor on the SINR
    std::vector<RateStep> rateTable;    //!< Empty for Shannon's rate
    bool singleReception{false};        //!< Whether a receiver decodes one link at a time
    bool framed{false};                 //!< Whether a simulation has headers and guards
    Routing routing{Routing::DIRECT};   //!< With any other, the links of the network are flows
    uint32_t batches{0};                //!< Into which a simulation cuts the flows; 0 to choose
    std::vector<double> powerLevelsDbm; //!< Highest first; empty for txPowerDbm alone
    uint32_t channels{1};               //!< That do not interfere
    double slot{0};                     //!< Seconds; 0 for none
    /// The weakest signal that a receiver detects; as ReceiverRules::leastSnr
    std::optional<double> sensitivityDbm{};
    /// The weakest signal that takes a receiver by arriving first, at the speed of light; as
    /// ReceiverRules::lockSnr
    std::optional<double> lockDbm{};
    /// With lockDbm: a link's own signal still wins if it is less than so many seconds late
    std::optional<double> captureWindow{};
    /// The SINR before despreading that each acknowledgement needs; as ReceiverRules::ackSinr
    std::optional<double> ackSinrDb{};
    bool oneFrame{false}; //!< Needs a slot and routing; as RadioChoices::oneFrame
    /// A direction whose measured delivery ratio is 0, or under this, only interferes
    double minPdr{0};

    /// @param dbm levels in any order. Repeats are merged, and the highest becomes txPowerDbm.
    void SetPowerLevels(std::vector<double> dbm);

    /**
     * @param level that of a transmission; 0 is the highest
     * @return its power
     */
    double GetPowerDbm(uint16_t level = 0) const;
};

/**
 * @ingroup mccr-results
 * A network and its radio: all that a result file needs to state a problem again.
 */
struct NetworkScenario
{
    Network network;       //!< Nodes, links or flows, and any measured gains
    RadioParameters radio; //!< Of every node
};

/**
 * @ingroup mccr-results
 * States a scenario's problem. With routing, every node may relay.
 * @param scenario the scenario
 * @return its problem, as mccr-schedule solves it
 * @throws Error on bad input, naming the link's line and nodes
 */
Problem MakeProblem(const NetworkScenario& scenario);

} // namespace ns3::mccr

#endif // MCCR_SCENARIO_H
