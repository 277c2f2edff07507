<script>let { tone, label } = $props();
</script>
<span class="badge {tone}">{label}</span>
