<script>
import Comment from "./Comment.svelte";

let { comment } = $props();
</script>
<li><b>{comment.author}</b><p>{comment.text}</p>{#if comment.replies.length}<ul>{#each comment.replies as reply}<Comment comment={reply} />{/each}</ul>{/if}</li>
