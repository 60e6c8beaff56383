// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-lp.h"

#include "../../problem/mccr-text.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <csetjmp>
#include <glpk.h>
#include <utility>

namespace ns3::mccr
{

namespace
{

/// The budget is consulted after this many pivots.
constexpr int PIVOTS_PER_CALL = 500;
/// Setting up a node of its tree and choosing its branch cost about so many pivots.
constexpr double PIVOTS_PER_NODE = 100;
/// Smaller coefficients only disturb the factorisation. Dropping one understates a rate.
constexpr double LEAST_COEFFICIENT = 1e-13;

// GLPK's state is per thread. After a fatal error all of it must be freed at once.
thread_local uint64_t g_environment = 0;
thread_local std::jmp_buf g_escape;
thread_local std::string g_output;

int
CaptureOutput(void* /* info */, const char* text)
{
    g_output += text;
    return 1;
}

void
Escape(void* /* info */)
{
    std::longjmp(g_escape, 1); // Otherwise GLPK aborts, and no exception may cross its C frames.
}

int
ToGlpk(std::size_t index)
{
    return static_cast<int>(index) + 1;
}

void
RequireFinite(double value)
{
    if (!std::isfinite(value))
    {
        throw LpFailure(Join("the LP has a coefficient of ", value));
    }
}

double
GetWorkPerPivot(glp_prob* lp)
{
    return 20 + glp_get_num_nz(lp) / 6.0;
}

/// INT_MAX is GLPK's value for no limit.
int
ToMilliseconds(double seconds)
{
    return static_cast<int>(std::min<double>(INT_MAX, 1000 * seconds + 1));
}

/// The work of a branch and bound.
struct TreeWork
{
    Budget& budget;
    double perPivot;
    double nodes{0};
    double spent{0};
    std::exception_ptr failure{}; //!< From the user's callback. It must not cross GLPK's frames.
};

void
SpendOnTree(glp_tree* tree, void* info)
{
    auto& work = *static_cast<TreeWork*>(info);
    work.nodes += glp_ios_reason(tree) == GLP_IPREPRO ? 1 : 0;
    const double done =
        work.perPivot * (glp_get_it_cnt(glp_ios_get_prob(tree)) + PIVOTS_PER_NODE * work.nodes);
    try
    {
        if (work.budget.Spend(done - std::exchange(work.spent, done)))
        {
            return;
        }
    }
    catch (...)
    {
        work.failure = std::current_exception();
    }
    glp_ios_terminate(tree);
}

} // namespace

template <typename Calls>
void
CoveringLp::Guard(Calls calls)
{
    g_output.clear();
    if (setjmp(g_escape) != 0)
    {
        glp_free_env();
        ++g_environment;
        throw LpFailure("GLPK failed: " + g_output.substr(0, g_output.find('\n')));
    }
    glp_term_hook(CaptureOutput, nullptr);
    glp_error_hook(Escape, nullptr);
    calls();
    glp_error_hook(nullptr, nullptr);
    glp_term_hook(nullptr, nullptr);
}

CoveringLp::CoveringLp()
    : m_environment(g_environment)
{
    Guard([this] { m_lp = glp_create_prob(); });
}

CoveringLp::~CoveringLp()
{
    if (m_environment == g_environment)
    {
        glp_delete_prob(m_lp);
    }
}

void
CoveringLp::AddRow(double need, const std::vector<Entry>& byColumn)
{
    RequireFinite(need);
    const int count = Load(byColumn);
    Guard([&] {
        const int row = glp_add_rows(m_lp, 1);
        glp_set_row_bnds(m_lp, row, GLP_LO, need, 0);
        glp_set_mat_row(m_lp, row, count, m_indices.data(), m_values.data());
    });
}

void
CoveringLp::AddColumn(const std::vector<Entry>& byRow, double cost)
{
    const int count = Load(byRow);
    Guard([&] {
        const int column = glp_add_cols(m_lp, 1);
        glp_set_col_bnds(m_lp, column, GLP_LO, 0, 0);
        glp_set_obj_coef(m_lp, column, cost);
        glp_set_mat_col(m_lp, column, count, m_indices.data(), m_values.data());
    });
    m_hasNewColumns = true;
}

std::vector<std::size_t>
CoveringLp::DropIdleColumns(const std::function<bool(std::size_t)>& mayGo)
{
    std::vector<std::pair<double, std::size_t>> idle;
    for (std::size_t c = 0; ToGlpk(c) <= glp_get_num_cols(m_lp); ++c)
    {
        if (glp_get_col_stat(m_lp, ToGlpk(c)) != GLP_BS && mayGo(c))
        {
            idle.emplace_back(glp_get_col_dual(m_lp, ToGlpk(c)), c);
        }
    }
    const std::size_t keep = 50 + glp_get_num_rows(m_lp);
    if (idle.size() <= 2 * keep)
    {
        return {};
    }
    std::sort(idle.begin(), idle.end());
    std::vector<std::size_t> dropped;
    m_indices.assign(1, 0);
    for (std::size_t i = keep; i < idle.size(); ++i)
    {
        dropped.push_back(idle[i].second);
        m_indices.push_back(ToGlpk(idle[i].second));
    }
    Guard([&] { glp_del_cols(m_lp, static_cast<int>(dropped.size()), m_indices.data()); });
    return dropped;
}

bool
CoveringLp::Solve(Budget& budget)
{
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = m_hasNewColumns ? GLP_PRIMAL : GLP_DUALP;
    settings.tol_bnd = settings.tol_dj = 1e-9;
    settings.it_lim = PIVOTS_PER_CALL;
    m_hasNewColumns = false;

    const double workPerPivot = GetWorkPerPivot(m_lp);
    const int patience = 20000 + 200 * glp_get_num_rows(m_lp);
    int pivots = 0;
    for (int restarts = 0; !budget.IsSpent();)
    {
        settings.tm_lim = ToMilliseconds(budget.GetSecondsLeft());
        int code = 0;
        glp_set_it_cnt(m_lp, 0);
        Guard([&] { code = glp_simplex(m_lp, &settings); });
        pivots += glp_get_it_cnt(m_lp);
        budget.Spend(workPerPivot * (glp_get_it_cnt(m_lp) + 10));
        if (code == 0 && glp_get_status(m_lp) == GLP_OPT)
        {
            return true;
        }
        if ((code == GLP_EITLIM || code == GLP_ETMLIM) && pivots < patience)
        {
            continue;
        }
        if (++restarts > 3)
        {
            throw LpFailure(Join("GLPK's simplex failed with code ",
                                 code,
                                 " and status ",
                                 glp_get_status(m_lp)));
        }
        // Costs are not negative, so the slack basis is dual feasible.
        glp_std_basis(m_lp);
        settings.meth = restarts == 2 ? GLP_PRIMAL : GLP_DUALP;
        settings.tol_bnd = settings.tol_dj = 1e-10 * std::pow(10, restarts);
        pivots = 0;
    }
    return false;
}

std::vector<double>
CoveringLp::SolveInIntegers(const std::vector<std::size_t>& whole, Budget& budget)
{
    TreeWork work{budget, GetWorkPerPivot(m_lp)};
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.tol_int = 1e-8;
    settings.tm_lim = ToMilliseconds(budget.GetSecondsLeft());
    settings.cb_func = SpendOnTree;
    settings.cb_info = &work;
    const int columns = glp_get_num_cols(m_lp);
    Guard([&] {
        for (auto column : whole)
        {
            glp_set_col_kind(m_lp, ToGlpk(column), GLP_IV);
        }
        glp_set_it_cnt(m_lp, 0);
        glp_intopt(m_lp, &settings);
    });
    if (work.failure)
    {
        std::rethrow_exception(work.failure);
    }
    budget.IsSpent(); // Lets the budget see if GLPK's own clock has ended the search.
    std::vector<double> values;
    const bool hasFound = glp_mip_status(m_lp) == GLP_OPT || glp_mip_status(m_lp) == GLP_FEAS;
    for (int column = 1; hasFound && column <= columns; ++column)
    {
        values.push_back(glp_mip_col_val(m_lp, column));
    }
    return values;
}

double
CoveringLp::GetValue(std::size_t column) const
{
    return glp_get_col_prim(m_lp, ToGlpk(column));
}

double
CoveringLp::GetDual(std::size_t row) const
{
    return std::max(0.0, glp_get_row_dual(m_lp, ToGlpk(row)));
}

int
CoveringLp::Load(const std::vector<Entry>& entries)
{
    m_indices.assign(1, 0);
    m_values.assign(1, 0);
    for (const auto& [index, value] : entries)
    {
        RequireFinite(value);
        if (std::abs(value) >= LEAST_COEFFICIENT)
        {
            m_indices.push_back(ToGlpk(index));
            m_values.push_back(value);
        }
    }
    return static_cast<int>(m_indices.size()) - 1;
}

} // namespace ns3::mccr
