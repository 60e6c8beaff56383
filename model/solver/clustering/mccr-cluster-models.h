// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CLUSTER_MODELS_H
#define MCCR_CLUSTER_MODELS_H

#include "../../problem/mccr-k-means.h"
#include "../core/mccr-model.h"
#include "../core/mccr-pricer.h"

#include "ns3/mccr-problem.h"

namespace ns3::mccr
{

/// The three MCCR models of a real network.
enum class Side
{
    LOWER, //!< The greatest signal and the least interference: no true rate is higher
    MEAN,  //!< The power at the mean equivalent length
    UPPER, //!< The least signal and the greatest interference: no true rate is lower
};

/// Throws Error, naming two links, if a shared node breaks MCCR's symmetry.
void RequireNoConflicts(const Problem& problem);

/// The range of powers within and between clusters, from which Theorem 5 builds its models.
class ClusterModels
{
  public:
    /// The problem and the labels must outlive it.
    ClusterModels(const Problem& problem,
                  const Labels& labels,
                  double exponent,
                  const Deadline& deadline);

    Model Make(Side side, const std::vector<double>& demands) const;

    /// The most by which a SINR of the lower model exceeds that of the upper, as a factor.
    double GetSpread() const;

  private:
    struct Range
    {
        double least{NO_BOUND};
        double most{0};
        double lengths{0}; //!< Their sum
        double count{0};
    };

    void Include(Range& range, double power) const;
    std::vector<double> Pick(const std::vector<Range>& ranges, Side side) const;

    const Problem& m_problem;
    const Labels& m_labels;
    std::size_t m_count;
    double m_exponent;
    Deadline m_deadline;
    double m_reference{0};
    std::vector<Range> m_signal;
    std::vector<Range> m_cross; //!< [to * K + from]; empty for one receiver
};

} // namespace ns3::mccr

#endif // MCCR_CLUSTER_MODELS_H
