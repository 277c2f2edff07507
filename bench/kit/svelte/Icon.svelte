<script>
let { name } = $props();
</script>
<svg class="icon" aria-hidden="true"><use href="#{name}"></use></svg>
