// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUND_CONTROLLER_H
#define MCCR_ROUND_CONTROLLER_H

#include "ns3/mccr-controller.h"
#include "ns3/mccr-solution.h"

namespace ns3
{

namespace mccr
{
class FairShares;
class RoundPace;
} // namespace mccr

/**
 * @ingroup mccr-control
 * Serves queues in rounds: takes their backlogs as demands, solves, plays, and starts again.
 *
 * Links come from the packets' destinations. Higher priorities go first, and within one the
 * broadcasts, one sender at a time. What does not fit is shared as the attribute Sharing says.
 * It uses the radios' power levels and channels; broadcasts go at the highest, on channel 0.
 */
class MccrRoundController : public MccrController
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    MccrRoundController();
    ~MccrRoundController() override;

    /// @return how many rounds the chosen method has refused, so that auto solved them
    uint64_t GetFallbackCount() const;

  private:
    mccr::Decision Decide(mccr::NetworkView& network) override;
    void NoteArrival(const mccr::Backlog& backlog, mccr::Priority priority, Time left) override;

    /**
     * Books what the last round has sent.
     * @param backlogs all that waits
     * @param longest the seconds that no round may exceed
     * @return the seconds that this one should last at most
     */
    double BeginRound(const std::vector<mccr::Backlog>& backlogs, double longest);

    /**
     * @param network the network
     * @param backlogs some of what waits, which this puts in order, with the broadcasts first
     * @param options how to solve
     * @return a schedule that empties them, whose links are places in backlogs
     */
    mccr::Schedule Plan(const mccr::NetworkView& network,
                        std::vector<mccr::Backlog>& backlogs,
                        const std::optional<mccr::Options>& options);

    /**
     * @param backlogs all that waits
     * @param seconds the round's length
     * @return how to solve it; nothing if one link at a time will do
     */
    std::optional<mccr::Options> ChooseOptions(const std::vector<mccr::Backlog>& backlogs,
                                               double seconds) const;

    /**
     * @param problem a round's problem
     * @param options how to solve it
     * @return its schedule, found from the groups of the last round that was solved
     */
    mccr::Schedule SolveFromLastGroups(const mccr::Problem& problem, mccr::Options options);

    /**
     * @param problem a round's problem
     * @param options the chosen method
     * @return its schedule, or that of auto if it refuses
     */
    mccr::Schedule SolveOrFallBack(const mccr::Problem& problem, mccr::Options options);

    /// @param name the attribute Method
    void SetMethod(const std::string& name);
    /// @return the attribute Method
    std::string GetMethod() const;

    /// @param name the attribute Routing
    void SetRouting(const std::string& name);
    /// @return the attribute Routing
    std::string GetRouting() const;
    /// @param name the attribute Sharing
    void SetSharing(const std::string& name);
    /// @return the attribute Sharing
    std::string GetSharing() const;

    mccr::Method m_method{mccr::Method::AUTO}; //!< Attribute Method
    bool m_isFair{true};                       //!< Attribute Sharing
    Time m_urgentRound;                        //!< Attribute PriorityRoundLength
    Time m_solveAbove;                         //!< Attribute SolveAbove
    uint64_t m_workLimit{0};                   //!< Attribute WorkLimit
    double m_gap{0};                           //!< Attribute Gap
    uint32_t m_clusters{0};                    //!< Attribute Clusters
    uint32_t m_threads{1};                     //!< Attribute Threads
    bool m_lloyd{false};                       //!< Attribute Lloyd
    double m_exponent{0};                      //!< Attribute Exponent
    uint64_t m_fallbacks{0};                   //!< Rounds refused
    Time m_maxRound;                           //!< Attribute MaxRoundLength
    Time m_controlDelay;                       //!< Attribute ControlDelay

    /// The groups of recent rounds, each link as its sender and receiver.
    std::vector<std::vector<std::pair<uint32_t, uint32_t>>> m_groups;

    std::unique_ptr<mccr::FairShares> m_shares; //!< Who has had how much
    std::unique_ptr<mccr::RoundPace> m_pace;    //!< How long rounds are
};

} // namespace ns3

#endif // MCCR_ROUND_CONTROLLER_H
