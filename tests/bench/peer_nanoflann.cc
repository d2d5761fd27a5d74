// nanoflann's k-d tree, in memory. It holds only positions and ids.
#include "tests/bench/peers.h"

#include <algorithm>
#include <nanoflann.hpp>

namespace
{

// Floats hold the positions exactly, and the distances that matter.
struct Point {
    float at[3];
    uint64_t id64;
};

struct Cloud {
    std::vector<Point> points;

    size_t kdtree_get_point_count() const
    {
        return points.size();
    }
    float kdtree_get_pt(size_t index, size_t axis) const
    {
        return points[index].at[axis];
    }
    template <class Box> bool kdtree_get_bbox(Box &) const
    {
        return false;
    }
};

using Tree =
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, Cloud>, Cloud, 3>;

// Takes the hits from the tree in the form in which they are sorted.
struct Hits {
    const Cloud &cloud;
    std::vector<std::pair<uint32_t, uint64_t>> list; // squared distance and id64

    size_t size() const
    {
        return list.size();
    }
    static bool full()
    {
        return true;
    }
    static float worstDist()
    {
        return WORKLOAD_RADIUS * WORKLOAD_RADIUS + 0.5F;
    }
    bool addPoint(float distance2, uint32_t index)
    {
        list.emplace_back(uint32_t(distance2), cloud.points[index].id64);
        return true;
    }
    void find(const Tree &tree, const workload_query &query)
    {
        const float centre[3] = {float(query.at[0]), float(query.at[1]), float(query.at[2])};
        list.clear();
        tree.findNeighbors(*this, centre, nanoflann::SearchParams());
    }
};

// The tree only refers to the points. Stored in its order, those of a leaf lie together.
Cloud in_order_of_leaves(const Trial &trial)
{
    Cloud cloud, ordered;
    for (const System &system : trial.systems)
        cloud.points.push_back(
            {{float(system.at[0]), float(system.at[1]), float(system.at[2])}, system.id64});
    Tree tree(3, cloud, nanoflann::KDTreeSingleIndexAdaptorParams(8));
    for (uint32_t index : tree.vAcc)
        ordered.points.push_back(cloud.points[index]);
    return ordered;
}

void time_form(const Trial &trial, const Cloud &cloud, size_t leaf)
{
    Tree tree(3, cloud, nanoflann::KDTreeSingleIndexAdaptorParams(leaf));
    Hits hits = {cloud, {}};
    std::string form = "leaf=" + std::to_string(leaf);
    trial.time("nanoflann.near:" + form, [&](const workload_query &query) {
        hits.find(tree, query);
        std::sort(hits.list.begin(), hits.list.end());
        uint64_t sum = 0;
        for (auto [distance2, id64] : hits.list)
            sum = workload_mix(sum, id64);
        return sum;
    });
}

} // namespace

void time_nanoflann(const Trial &trial)
{
    Cloud cloud = in_order_of_leaves(trial);
    std::vector<size_t> leaves = {32, 64, 128};
    if (trial.every_form)
        leaves = {8, 16, 32, 64, 128, 256};
    for (size_t leaf : leaves)
        time_form(trial, cloud, leaf);
}
