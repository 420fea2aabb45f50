namespace QuantumShadow.Host;

/// <summary>The three names that identify a workspace. None of them is secret.</summary>
internal sealed record Workspace(string Subscription, string ResourceGroup, string Name)
{
    /// <summary>The workspace's place under the service's endpoint, and under Resource Manager's.</summary>
    public string Route() =>
        $"/subscriptions/{Uri.EscapeDataString(Subscription)}/resourceGroups/{Uri.EscapeDataString(ResourceGroup)}"
        + $"/providers/Microsoft.Quantum/workspaces/{Uri.EscapeDataString(Name)}";

    /// <summary>Compares as Azure does, ignoring case.</summary>
    public bool IsSameAs(Workspace other) => string.Equals(Route(), other.Route(), StringComparison.OrdinalIgnoreCase);

    public override string ToString() => $"{Name} (resource group {ResourceGroup}, subscription {Subscription})";
}
