// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-round-controller.h"

#include "../device/frame/mccr-payload.h"
#include "../device/plan/mccr-frame-plan.h"
#include "../problem/mccr-refusal.h"
#include "../problem/mccr-timeline.h"
#include "mccr-admission.h"
#include "mccr-round-pace.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/mccr-solver.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("MccrRoundController");
NS_OBJECT_ENSURE_REGISTERED(MccrRoundController);

/// Far above the streams that scripts assign. Taking the next one each round would shift theirs.
static constexpr int64_t LLOYD_STREAM = int64_t{1} << 62;
/// What a grant costs on top of its backlog.
static constexpr double HEADER_BITS = 8 * mccr::PACKET_FRAME_OVERHEAD;
/// Rounds that are kept shorter than this many seconds get less work, in proportion.
static constexpr double FULL_WORK_ROUND = 0.1;
/// A round may wait about one long delay for signals in flight, so it may last this many.
static constexpr int64_t DELAYS_PER_ROUND = 10;
/// A queue this full may be losing packets, so the round is solved.
static constexpr double CONGESTED = 0.5;

namespace
{

/// The backlogs' parts of one priority.
std::vector<mccr::Backlog>
SelectPriority(const std::vector<mccr::Backlog>& backlogs, std::size_t level)
{
    std::vector<mccr::Backlog> selected;
    for (const auto& backlog : backlogs)
    {
        if (backlog.bitsByPriority[level] > 0)
        {
            selected.push_back(backlog);
            selected.back().bits = backlog.bitsByPriority[level];
        }
    }
    return selected;
}

/// Adds backlogs and their schedule at the end of a decision, scaled by a factor.
void
Append(const std::vector<mccr::Backlog>& backlogs,
       const mccr::Schedule& schedule,
       double scale,
       mccr::Decision& decision)
{
    const auto first = static_cast<uint32_t>(decision.backlogs.size());
    const double offset = mccr::GetLength(decision.schedule);
    for (auto t : schedule)
    {
        t.link += first;
        t.start = offset + t.start * scale;
        t.duration *= scale;
        decision.schedule.push_back(t);
    }
    for (const auto& backlog : backlogs)
    {
        decision.backlogs.push_back(backlog);
        decision.backlogs.back().bits *= scale;
    }
}

} // namespace

TypeId
MccrRoundController::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::MccrRoundController")
            .SetParent<MccrController>()
            .SetGroupName("Mccr")
            .AddConstructor<MccrRoundController>()
            .AddAttribute("Method",
                          "The method, by its name on the command line. A round that it cannot "
                          "take falls back to auto.",
                          StringValue("auto"),
                          MakeStringAccessor(&MccrRoundController::SetMethod,
                                             &MccrRoundController::GetMethod),
                          MakeStringChecker())
            .AddAttribute("Gap",
                          "Each round's solve stops within this fraction of its bound.",
                          DoubleValue(mccr::Options().gap),
                          MakeDoubleAccessor(&MccrRoundController::m_gap),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("Clusters",
                          "K for the methods that cluster; 0 lets it grow.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&MccrRoundController::m_clusters),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("Lloyd",
                          "Whether to cluster by Lloyd's algorithm instead of exact k-means.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&MccrRoundController::m_lloyd),
                          MakeBooleanChecker())
            .AddAttribute("Exponent",
                          "Links are clustered on gain^(-1/Exponent).",
                          DoubleValue(4),
                          MakeDoubleAccessor(&MccrRoundController::m_exponent),
                          MakeDoubleChecker<double>(0.1))
            .AddAttribute("WorkLimit",
                          "The most work for one round, in rates evaluated. Unlike a time limit it "
                          "keeps runs repeatable.",
                          UintegerValue(5000000),
                          MakeUintegerAccessor(&MccrRoundController::m_workLimit),
                          MakeUintegerChecker<uint64_t>(1))
            .AddAttribute(
                "Threads",
                "Threads for solving; 0 for one on each core. The run is the same for any number.",
                UintegerValue(1),
                MakeUintegerAccessor(&MccrRoundController::m_threads),
                MakeUintegerChecker<uint32_t>(0, 1024))
            .AddAttribute(
                "MaxRoundLength",
                "The longest round, unless headers alone take longer, or ten long delays.",
                TimeValue(Seconds(1)),
                MakeTimeAccessor(&MccrRoundController::m_maxRound),
                MakeTimeChecker(TimeStep(1)))
            .AddAttribute("ControlDelay",
                          "Silence between reading the queues and the round's first grant.",
                          TimeValue(Time(0)),
                          MakeTimeAccessor(&MccrRoundController::m_controlDelay),
                          MakeTimeChecker(Time(0)))
            .AddAttribute(
                "Sharing",
                "Under overload: with airtime, a link that needs less than an equal share gets all "
                "it needs; with backlog, all get the same part of what waits.",
                StringValue("airtime"),
                MakeStringAccessor(&MccrRoundController::SetSharing,
                                   &MccrRoundController::GetSharing),
                MakeStringChecker())
            .AddAttribute(
                "Routing",
                "With shortest, devices relay packets along the routes of least airtime, so that "
                "all that are connected make one LAN; with direct, each packet takes one hop.",
                StringValue("direct"),
                MakeStringAccessor(&MccrRoundController::SetRouting,
                                   &MccrRoundController::GetRouting),
                MakeStringChecker())
            .AddAttribute("PriorityRoundLength",
                          "The length of rounds while packets of several priorities are about.",
                          TimeValue(MilliSeconds(10)),
                          MakeTimeAccessor(&MccrRoundController::m_urgentRound),
                          MakeTimeChecker(TimeStep(1)))
            .AddAttribute(
                "SolveAbove",
                "With the method auto, backlogs go one link at a time if that takes no longer than "
                "this, or keeps up with the traffic. At 0 every round is solved.",
                TimeValue(MilliSeconds(10)),
                MakeTimeAccessor(&MccrRoundController::m_solveAbove),
                MakeTimeChecker(Time(0)));
    return tid;
}

MccrRoundController::MccrRoundController()
    : m_shares(std::make_unique<mccr::FairShares>()),
      m_pace(std::make_unique<mccr::RoundPace>())
{
}

MccrRoundController::~MccrRoundController() = default;

mccr::Decision
MccrRoundController::Decide(mccr::NetworkView& network)
{
    mccr::Decision decision;
    decision.delay = m_controlDelay;
    decision.longest = std::max(m_maxRound, DELAYS_PER_ROUND * GetLongDelay());
    decision.protectsFastQueues = m_isFair;
    const auto backlogs = network.GetBacklogs(m_controlDelay, decision.longest);
    const double longest = decision.longest.GetSeconds();
    const double seconds = BeginRound(backlogs, longest);
    const auto options = ChooseOptions(backlogs, seconds);

    auto lowest = mccr::Priority::CONTROL;
    for (std::size_t level = mccr::PRIORITIES; level-- > 0;)
    {
        auto part = SelectPriority(backlogs, level);
        const double left = seconds - mccr::GetLength(decision.schedule);
        if (part.empty() || left <= 0 || m_shares->AwaitsReplies())
        {
            continue;
        }
        const double airtime = left * (options ? m_pace->GetGain() : 1);
        if (m_isFair || IsRelaying())
        {
            mccr::Admit(part, level, airtime, HEADER_BITS, m_isFair ? m_shares.get() : nullptr);
        }
        const auto schedule = Plan(network, part, options);
        // A round of one priority is fitted to the longest by itself, headers included.
        const bool isScaled = !m_isFair && !IsRelaying() && left < longest;
        Append(part,
               schedule,
               isScaled ? std::min(1.0, left / mccr::GetLength(schedule)) : 1,
               decision);
        lowest = static_cast<mccr::Priority>(level);
    }
    const double length = mccr::GetLength(decision.schedule);
    m_pace->NoteRound(decision.backlogs,
                      lowest,
                      length > 0 ? mccr::GetAirtime(decision.backlogs) / length : 1);
    return decision;
}

double
MccrRoundController::BeginRound(const std::vector<mccr::Backlog>& backlogs, double longest)
{
    const Time across = GetLongDelay();
    const double least = (DELAYS_PER_ROUND * across).GetSeconds();
    const double urgent = std::max(m_urgentRound, across).GetSeconds();
    double seconds =
        m_pace->Begin(backlogs, *m_shares, HEADER_BITS, {longest, urgent, m_isFair, least});
    for (const auto& backlog : backlogs)
    {
        // A packet takes one round for each hop. But in a round of only a few packets, whole
        // packets load the hops unevenly.
        seconds = std::min(seconds, std::max({longest / backlog.hops, FULL_WORK_ROUND, least}));
    }
    m_shares->Update(mccr::GetSources(backlogs), across.GetSeconds());
    return seconds;
}

void
MccrRoundController::NoteArrival(const mccr::Backlog& backlog, mccr::Priority priority, Time left)
{
    // A new round would wait for the control delay again, and for signals in flight.
    if (m_pace->IsUrgent(backlog,
                         priority,
                         (left - m_controlDelay - 2 * GetLongDelay()).GetSeconds(),
                         *m_shares,
                         {m_maxRound.GetSeconds(), m_urgentRound.GetSeconds(), m_isFair}))
    {
        Interrupt();
    }
}

std::optional<mccr::Options>
MccrRoundController::ChooseOptions(const std::vector<mccr::Backlog>& backlogs, double seconds) const
{
    const double airtime = mccr::GetAirtime(backlogs);
    const bool isCongested = std::any_of(backlogs.begin(), backlogs.end(), [](auto& backlog) {
        return backlog.fill > CONGESTED;
    });
    if (m_method == mccr::Method::TDMA ||
        (m_method == mccr::Method::AUTO && !m_solveAbove.IsZero() && !isCongested &&
         airtime <= seconds && (airtime <= m_solveAbove.GetSeconds() || m_pace->KeepsUp(airtime))))
    {
        return std::nullopt;
    }
    mccr::Options options;
    options.method = m_method;
    options.gap = m_gap;
    options.threads = m_threads;
    options.clusters = m_clusters;
    options.clustering = m_lloyd ? mccr::Clustering::LLOYD : mccr::Clustering::OPTIMAL;
    options.exponent = m_exponent;
    options.stream = LLOYD_STREAM;
    const double fraction = seconds / std::min(FULL_WORK_ROUND, m_maxRound.GetSeconds());
    options.workLimit =
        fraction < 1 ? static_cast<uint64_t>(std::ceil(fraction * static_cast<double>(m_workLimit)))
                     : m_workLimit;
    options.timeLimit = std::numeric_limits<double>::infinity();
    return options;
}

mccr::Schedule
MccrRoundController::Plan(const mccr::NetworkView& network,
                          std::vector<mccr::Backlog>& backlogs,
                          const std::optional<mccr::Options>& options)
{
    // Fair shares order them by what they have had, and the solver's order should not depend on
    // that.
    std::stable_sort(backlogs.begin(), backlogs.end(), [](auto& a, auto& b) {
        return std::pair(a.receiver.has_value(), a.sender) <
               std::pair(b.receiver.has_value(), b.sender);
    });
    const auto unicast = std::find_if(backlogs.begin(), backlogs.end(), [](auto& backlog) {
        return backlog.receiver;
    });
    const auto together = options && backlogs.end() - unicast > 1 ? unicast : backlogs.end();
    mccr::Schedule schedule;
    double end = 0;
    for (auto alone = backlogs.begin(); alone != together; ++alone)
    {
        schedule.push_back({static_cast<uint32_t>(schedule.size()),
                            end,
                            alone->bits / alone->rate,
                            alone->rate,
                            alone->level});
        end += schedule.back().duration;
    }
    const auto first = static_cast<uint32_t>(schedule.size());
    if (together != backlogs.end())
    {
        for (auto t : SolveFromLastGroups(network.GetProblem({together, backlogs.end()}), *options))
        {
            t.link += first;
            t.start += end;
            schedule.push_back(t);
        }
    }
    return schedule;
}

mccr::Schedule
MccrRoundController::SolveFromLastGroups(const mccr::Problem& problem, mccr::Options options)
{
    // Start groups name no levels and channels, and mislead without them.
    if (problem.HasModes())
    {
        return SolveOrFallBack(problem, options);
    }
    const auto& links = problem.GetLinks();
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> linkOf;
    for (uint32_t i = 0; i < links.size(); ++i)
    {
        linkOf.emplace(std::pair(links[i].sender, links[i].receiver), i);
    }
    for (const auto& group : m_groups)
    {
        options.startGroups.emplace_back();
        for (const auto& ends : group)
        {
            if (const auto link = linkOf.find(ends); link != linkOf.end())
            {
                options.startGroups.back().push_back(link->second);
            }
        }
    }
    auto solved = SolveOrFallBack(problem, options);
    m_groups.clear();
    for (const auto& group : mccr::SampleGroups(solved, links.size()))
    {
        m_groups.emplace_back();
        for (const auto& mode : group)
        {
            m_groups.back().emplace_back(links[mode.link].sender, links[mode.link].receiver);
        }
    }
    return solved;
}

mccr::Schedule
MccrRoundController::SolveOrFallBack(const mccr::Problem& problem, mccr::Options options)
{
    try
    {
        return mccr::Solve(problem, options).schedule;
    }
    catch (const mccr::Refusal& refusal)
    {
        // Replies and relays can break MCCR's symmetry in any round, and the traffic must go on.
        NS_LOG_WARN("this round falls back to auto: " << refusal.what());
        ++m_fallbacks;
        options.method = mccr::Method::AUTO;
        options.clusters = 0;
        return mccr::Solve(problem, options).schedule;
    }
}

uint64_t
MccrRoundController::GetFallbackCount() const
{
    return m_fallbacks;
}

void
MccrRoundController::SetSharing(const std::string& name)
{
    if (name != "airtime" && name != "backlog")
    {
        throw mccr::Error("Sharing must be airtime or backlog, not '" + name + "'");
    }
    m_isFair = name == "airtime";
}

std::string
MccrRoundController::GetSharing() const
{
    return m_isFair ? "airtime" : "backlog";
}

void
MccrRoundController::SetRouting(const std::string& name)
{
    if (name != "direct" && name != "shortest")
    {
        throw mccr::Error("Routing must be direct or shortest, not '" + name + "'");
    }
    SetRelaying(name == "shortest");
}

std::string
MccrRoundController::GetRouting() const
{
    return IsRelaying() ? "shortest" : "direct";
}

void
MccrRoundController::SetMethod(const std::string& name)
{
    m_method = mccr::ParseMethod(name);
}

std::string
MccrRoundController::GetMethod() const
{
    return mccr::GetName(m_method);
}

} // namespace ns3
