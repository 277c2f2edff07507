<script>let { amount, currency } = $props();
</script>
<b class="price">{amount} {currency}</b>
