// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-cluster-models.h"

#include "../../problem/mccr-refusal.h"
#include "../../problem/mccr-text.h"
#include "../pricing/mccr-link-rates.h"
#include "../pricing/star/mccr-star-rates.h"
#include "mccr-link-clustering.h"

namespace ns3::mccr
{

namespace
{

/// With several receivers each pair of clusters has a range of powers, which take memory.
constexpr std::size_t MOST_CROSS_CLUSTERS = 4000;

/// Rates from one power for each ordered pair of clusters.
class CrossRates : public Rates
{
  public:
    CrossRates(std::vector<double> signal, std::vector<double> cross, RateFunction rate)
        : m_signal(std::move(signal)),
          m_cross(std::move(cross)),
          m_rate(std::move(rate))
    {
    }

    void Fill(Column& column) const override
    {
        for (auto& to : column)
        {
            double heard = 0;
            for (const auto& from : column)
            {
                const uint32_t others = from.count - (from.cluster == to.cluster ? 1 : 0);
                heard += others * m_cross[to.cluster * m_signal.size() + from.cluster];
            }
            to.rate = m_rate(GetSinr(m_signal[to.cluster], heard));
        }
    }

  private:
    std::vector<double> m_signal;
    std::vector<double> m_cross;
    RateFunction m_rate;
};

Side
GetOpposite(Side side)
{
    return side == Side::MEAN ? side : (side == Side::LOWER ? Side::UPPER : Side::LOWER);
}

std::string
DescribeConflict(const Link& a, const Link& b)
{
    if (a.sender == b.sender)
    {
        return "share their sender";
    }
    return a.receiver == b.receiver ? "share a receiver with single reception"
                                    : "meet at a relay, which cannot send while it receives";
}

} // namespace

void
RequireNoConflicts(const Problem& problem)
{
    if (problem.GetRadioModel().GetShortcuts().oneReceiver)
    {
        return;
    }
    const auto links = GetLinksWithDemand(problem);
    for (auto a = links.begin(); a != links.end(); ++a)
    {
        for (auto b = links.begin(); b != a; ++b)
        {
            if (problem.GetRadioModel().InConflict({*a}, {*b}))
            {
                throw Refusal(
                    Join("the network does not fit the MCCR model: links ",
                         *b,
                         " and ",
                         *a,
                         " ",
                         DescribeConflict(problem.GetLinks()[*a], problem.GetLinks()[*b]),
                         ", so rates depend on which links are active and not only on how "
                         "many; use the method auto"));
            }
        }
    }
}

ClusterModels::ClusterModels(const Problem& problem,
                             const Labels& labels,
                             double exponent,
                             const Deadline& deadline)
    : m_problem(problem),
      m_labels(labels),
      m_count(CountClusters(labels)),
      m_exponent(exponent),
      m_deadline(deadline),
      m_signal(m_count)
{
    if (!problem.GetRadioModel().GetShortcuts().oneReceiver && m_count > MOST_CROSS_CLUSTERS)
    {
        throw Refusal(
            Join("with several receivers the profiles are enumerated, which is hopeless at K=",
                 m_count,
                 "; use fewer clusters"));
    }
    const std::size_t pairs =
        problem.GetRadioModel().GetShortcuts().oneReceiver ? 0 : m_count * m_count;
    deadline.Require(labels.size() / 2 + pairs / 2);
    m_cross.resize(pairs);
    std::vector<uint32_t> usable;
    for (uint32_t i = 0; i < labels.size(); ++i)
    {
        if (problem.GetRadioModel().GetRate({i}) > 0)
        {
            usable.push_back(i);
            m_reference = std::max(m_reference, problem.GetRadioModel().GetSignal({i}));
        }
    }
    for (auto to : usable)
    {
        if (!m_cross.empty())
        {
            deadline.Require();
        }
        Include(m_signal[labels[to]], problem.GetRadioModel().GetSignal({to}));
        for (std::size_t i = 0; i < usable.size() && !m_cross.empty(); ++i)
        {
            if (const uint32_t from = usable[i]; from != to)
            {
                Include(m_cross[labels[to] * m_count + labels[from]],
                        problem.GetRadioModel().GetInterference({from}, {to}));
            }
        }
    }
}

Model
ClusterModels::Make(Side side, const std::vector<double>& demands) const
{
    m_deadline.Require(m_labels.size() + m_cross.size() / 4);
    auto signal = Pick(m_signal, side);
    const RateFunction& rate = m_problem.GetRateFunction();
    if (m_problem.GetRadioModel().GetShortcuts().oneReceiver)
    {
        return {m_labels,
                m_count,
                demands,
                std::make_shared<StarRates>(signal, Pick(m_signal, GetOpposite(side)), rate)};
    }
    return {m_labels,
            m_count,
            demands,
            std::make_shared<CrossRates>(signal, Pick(m_cross, GetOpposite(side)), rate)};
}

double
ClusterModels::GetSpread() const
{
    auto getWidest = [](const std::vector<Range>& ranges) {
        double widest = 1;
        for (const auto& range : ranges)
        {
            widest = range.most > range.least ? std::max(widest, range.most / range.least) : widest;
        }
        return widest;
    };
    return getWidest(m_signal) * getWidest(m_cross.empty() ? m_signal : m_cross);
}

void
ClusterModels::Include(Range& range, double power) const
{
    range.least = std::min(range.least, power);
    range.most = std::max(range.most, power);
    range.lengths += ToLength(power, m_reference, m_exponent);
    range.count += 1;
}

std::vector<double>
ClusterModels::Pick(const std::vector<Range>& ranges, Side side) const
{
    std::vector<double> powers;
    for (const auto& range : ranges)
    {
        double power = side == Side::LOWER ? range.most : range.least;
        if (side == Side::MEAN && range.count > 0)
        {
            power = std::clamp(m_reference * std::pow(range.lengths / range.count, -m_exponent),
                               range.least,
                               range.most);
        }
        powers.push_back(range.count > 0 ? power : 0);
    }
    return powers;
}

} // namespace ns3::mccr
