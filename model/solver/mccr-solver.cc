// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-solver.h"

#include "../problem/mccr-latency.h"
#include "../problem/mccr-refusal.h"
#include "../problem/mccr-route-plan.h"
#include "../problem/mccr-routed-flows.h"
#include "../problem/mccr-text.h"
#include "clustering/mccr-user-model.h"
#include "core/mccr-tolerances.h"
#include "mccr-tuned-solve.h"
#include "methods/mccr-final-steps.h"
#include "methods/mccr-solve-state.h"
#include "methods/mccr-strategy.h"
#include "methods/mccr-three-models.h"
#include "scheduling/mccr-recovery.h"

#include "ns3/mccr-platform.h"

namespace ns3::mccr
{

NS_LOG_COMPONENT_DEFINE("MccrSolver");

namespace
{

void
Validate(const Options& options, std::size_t linkCount)
{
    if (!(options.gap >= 0) || !std::isfinite(options.gap))
    {
        throw Error(Join("the gap must be 0 or a positive number, not ", options.gap));
    }
    if (!(options.timeLimit >= 0))
    {
        throw Error(Join("the time limit must not be negative, but is ", options.timeLimit));
    }
    if (!(options.exponent > 0) || !std::isfinite(options.exponent))
    {
        throw Error(Join("the exponent must be a positive number, not ", options.exponent));
    }
    if (!options.clusterOf.empty() && options.clusterOf.size() != linkCount)
    {
        throw Error(
            Join("clusterOf has ", options.clusterOf.size(), " entries for ", linkCount, " links"));
    }
    for (const auto& group : options.startGroups)
    {
        for (auto link : group)
        {
            if (link >= linkCount)
            {
                throw LinkError(
                    link,
                    Join("is in a start group, but there are only ", linkCount, " links"));
            }
        }
    }
}

/// Throws Refusal if the problem has a choice that the paper's methods know nothing of.
void
RequireWithinPaper(const Problem& problem, Method method)
{
    const RoutedFlows* routed = problem.GetRoutedFlows();
    const RadioChoices& choices = problem.GetChoices();
    const std::string name = GetName(method);
    if (routed && CountMostHops(routed->shortest) > 1 && method != Method::FULL_LP)
    {
        throw Refusal("relays do not fit the clusters of the method " + name +
                      "; use auto or exact");
    }
    if (routed && routed->mesh)
    {
        throw Refusal("the method " + name +
                      " cannot choose routes; optimal routing needs auto or exact");
    }
    for (const auto& [isChosen, what] :
         {std::pair(choices.slot > 0, "keep to whole slots"),
          {choices.channels > 1, "choose channels"},
          {problem.HasModes(), "choose power levels"},
          {problem.GetRadioModel().HasAcks(), "plan for acknowledgements"}})
    {
        if (isChosen)
        {
            throw Refusal(
                Join("the method ", name, " cannot ", what, "; use auto, exact or a baseline"));
        }
    }
}

/// Throws Refusal if a method cannot keep bits to one frame.
void
RequireOneFrameMethod(Method method)
{
    if (!Searches(method) && method != Method::TDMA)
    {
        throw Refusal("the method " + GetName(method) +
                      " cannot keep bits to one frame; use auto, exact or tdma");
    }
}

/// The faults of a schedule with routes, but for its latencies.
std::vector<std::string>
CheckRouted(const Problem& problem, const Solution& solution)
{
    const RoutedFlows* routed = problem.GetRoutedFlows();
    if (auto faults = FindRouteFaults(routed->flows, *solution.routing); !faults.empty())
    {
        return faults;
    }
    const auto& hops = solution.routing->hops;
    if (routed->mesh)
    {
        try
        {
            return CheckSchedule(routed->mesh->GetProblem(hops), solution.schedule);
        }
        catch (const Error& error)
        {
            return {error.what()};
        }
    }
    auto isSame = [](const Link& a, const Link& b) {
        return a.sender == b.sender && a.receiver == b.receiver && a.demand == b.demand;
    };
    if (!std::equal(hops.begin(),
                    hops.end(),
                    problem.GetLinks().begin(),
                    problem.GetLinks().end(),
                    isSame))
    {
        return {"the routes are not the problem's shortest"};
    }
    return CheckSchedule(problem, solution.schedule);
}

} // namespace

Solution
Solve(const Problem& problem, const Options& options)
{
    return SolveTuned(problem, options, {});
}

Solution
SolveTuned(const Problem& problem, const Options& options, const Tuning& tuning)
{
    Validate(options, problem.GetLinks().size());
    if (!Searches(options.method) &&
        (GetModelSolver(options.method) || options.method == Method::FULL_LP))
    {
        RequireWithinPaper(problem, options.method);
    }
    if (problem.GetChoices().oneFrame)
    {
        RequireOneFrameMethod(options.method);
    }
    NS_LOG_INFO("solves " << problem.GetLinks().size() << " links by " << GetName(options.method)
                          << "; TDMA takes " << problem.GetTdmaLength() << " s");
    for (uint32_t link = 0; link < problem.GetLinks().size(); ++link)
    {
        NS_LOG_DEBUG("link " << link << " has " << problem.GetLinks()[link].demand
                             << " bits, an SNR of " << problem.GetRadioModel().GetSignal({link})
                             << " and " << problem.GetRadioModel().GetRate({link})
                             << " bit/s alone");
    }
    Budget budget(options, tuning);
    Monitor& monitor = budget.context->monitor;
    const RoutedFlows* routed = problem.GetRoutedFlows();
    SolveState state(problem, options, budget, {}, routed && routed->mesh);
    RunStrategy(state);
    Solution solution = state.Finish();
    solution.latencies = MeasureLatencies(problem, solution, solution.schedule);
    if (!FindLateFlows(solution.latencies, solution.length).empty())
    {
        monitor.Record("slot order", [&] { ShortenLatency(problem, budget, solution); });
    }
    if (PowerLevels(problem.GetChoices()).GetMost() > 1)
    {
        monitor.Record("lower levels", [&] { SavePower(problem, budget, solution); });
    }
    solution.statistics = std::move(monitor.statistics);
    if (Searches(options.method) && problem.GetChoices().channels > 1 &&
        problem.GetRadioModel().CountChannels() == 1 && !state.routes &&
        !problem.GetChoices().oneFrame &&
        (solution.status == Status::OPTIMAL || solution.stopReason == StopReason::FINISHED))
    {
        // A single receiver or sender is on one channel at a time, so that is what was solved.
        solution.stages.onOneChannel =
            problem.GetChoices().slot > 0 ? solution.stages.withoutSlots : solution.length;
    }
    if (auto& fluid = solution.stages.withoutSlots)
    {
        // A schedule in slots is a fluid one too. If it is clearly shorter, the stages fell short.
        const bool fellShort = *fluid > solution.length * (1 + std::max(options.gap, LEAST_GAP));
        fluid = std::min(*fluid, solution.length);
        solution.stages = fellShort ? Stages() : solution.stages;
    }
    NS_LOG_INFO("length " << solution.length << " s, bound " << solution.lowerBound << " s, "
                          << solution.schedule.size() << " transmissions");
    return solution;
}

std::vector<std::string>
CheckSolution(const Problem& problem, const Solution& solution)
{
    const RoutedFlows* routed = problem.GetRoutedFlows();
    if (!routed || !solution.routing)
    {
        return routed || solution.routing
                   ? std::vector<std::string>{"only one of the problem and the solution has routes"}
                   : CheckSchedule(problem, solution.schedule);
    }
    auto faults = CheckRouted(problem, solution);
    if (faults.empty() && problem.GetChoices().oneFrame)
    {
        return FindLateFlows(MeasureLatencies(problem, solution, solution.schedule),
                             GetLength(solution.schedule));
    }
    return faults;
}

Solution
SolveClusters(const std::vector<std::vector<double>>& demands,
              const ProfileRate& rate,
              const Options& options)
{
    const Model model = MakeUserModel(demands, rate);
    Validate(options, model.linkCount);
    const ModelSolver solver = GetModelSolver(options.method);
    if (!solver && options.method != Method::TDMA)
    {
        throw Error("the method " + GetName(options.method) +
                    " needs gains, not a function of profiles");
    }
    Incumbent incumbent(model, options, Budget(options));
    RunGuarded(incumbent.budget.context->meter, incumbent.solution, [&] {
        if (solver)
        {
            const auto solved =
                solver(model, {}, incumbent.GetStoppingRule(true, true), incumbent.budget);
            RequireMonotone(model, solved.phases);
            incumbent.Offer(Recover(model, solved.phases, incumbent.budget.context->deadline));
            incumbent.OfferPrices(solved.prices);
        }
    });
    return std::move(incumbent.Finish());
}

} // namespace ns3::mccr
