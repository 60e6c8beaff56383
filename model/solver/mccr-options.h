// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_OPTIONS_H
#define MCCR_OPTIONS_H

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ns3::mccr
{

/**
 * @ingroup mccr-solver
 * The ways to find a schedule. Each gives a feasible schedule and a valid lower bound.
 */
enum class Method
{
    AUTO,        //!< The best that can be proved within the limits
    EXACT,       //!< The optimum under true rates, to within the gap
    MCCR,        //!< The lower, mean and upper models, and the replay of the upper one
    FULL_LP,     //!< The paper's LP (1), with a column for every group
    PAPER_DUAL,  //!< The three models by the LP of the paper's Theorem 1
    PAPER_CG,    //!< The three models by the paper's column generation
    TDMA,        //!< One link at a time
    ALL_AT_ONCE, //!< Every link that can send does, until its queue is empty
    GREEDY,      //!< A greedy group by backlog times rate, until a queue is empty
};

/**
 * @ingroup mccr-solver
 * Names a method.
 * @param method a method
 * @return its name on the command line, such as "paper-cg"
 */
std::string GetName(Method method);

/**
 * @ingroup mccr-solver
 * Finds a method by its name.
 * @param name a name on the command line
 * @return its method
 * @throws Error if there is none
 */
Method ParseMethod(const std::string& name);

/**
 * @ingroup mccr-solver
 * The ways to cluster links by equivalent length.
 */
enum class Clustering
{
    OPTIMAL, //!< Exact one-dimensional k-means
    LLOYD,   //!< Lloyd's algorithm from one random start, as in the paper
};

/**
 * @ingroup mccr-solver
 * The state of a running solve.
 */
struct Progress
{
    double elapsed;    //!< Seconds of wall time
    double length;     //!< Of the best schedule so far, in seconds; infinite before the first
    double lowerBound; //!< The best proven so far, in seconds
};

/**
 * @ingroup mccr-solver
 * What to solve for, and at what cost. Set the members by name: more may be added.
 */
struct Options
{
    Method method{Method::AUTO}; //!< The way to solve
    double gap{1e-3};            //!< Stop once a value is within this fraction of its bound
    double timeLimit{60};        //!< Seconds of wall time; may be infinite

    /// A limit that gives the same result on every run and for any number of threads, counted in
    /// rates evaluated. 0 for none. With one, timeLimit has no effect unless it ends the solve.
    uint64_t workLimit{0};

    uint32_t clusters{0};                       //!< K; 0 lets it grow until the gap is met
    Clustering clustering{Clustering::OPTIMAL}; //!< How K clusters are found
    std::vector<uint32_t> clusterOf;            //!< Your own cluster for each link, instead
    double exponent{4};                         //!< Equivalent length is gain^(-1/exponent)
    int64_t stream{-1};                         //!< Lloyd's ns-3 random stream; -1 for the next

    /// Groups of links to try first, such as an earlier solution's. A method may ignore them.
    std::vector<std::vector<uint32_t>> startGroups;

    /// Called up to ten times a second, on the caller's thread. Returning false ends the solve,
    /// with the best result so far.
    std::function<bool(const Progress&)> progress;

    /// Threads, or 0 for one on each core. With several, a custom rate must be thread-safe.
    uint32_t threads{1};

    /**
     * Whether AUTO and EXACT end a stage once neither the length nor the bound has improved for a
     * while. Unset, they do if timeLimit has its default and there is no workLimit.
     */
    std::optional<bool> stopOnStall;
};

} // namespace ns3::mccr

#endif // MCCR_OPTIONS_H
